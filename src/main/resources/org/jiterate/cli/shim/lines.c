/* ---- Lines to and from jiterate ---- */

/* Marks a worker's lines, which share a pipe with its printing to keep their order. */
#define MARK "#jiterate#"

enum { FAILED_FIT = 1, BAD_INPUT = 2, BROKEN = 3 }; /* jiterate's exit codes */

typedef struct {
  char *text;
  size_t size, room;
} text_type;

static int is_worker; /* Whether jiterate has started this program, and not the other way round. */
static int from_jiterate = -1, to_jiterate = -1;
static text_type incoming, outgoing;
static size_t incoming_taken;
static int has_heard_jiterate;

static void before_waiting(void);
static void jiterate_is_gone(void);

static void fail(int code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fflush(stdout);
  fputs("jiterate shim: ", stderr);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
  va_end(arguments);
  exit(code);
}

static void *checked(void *memory) {
  if (!memory) fail(BROKEN, "out of memory");
  return memory;
}

/* Makes room for so many more characters, and for a zero after them. */
static char *room_for(text_type *text, size_t more) {
  if (text->size + more >= text->room) {
    text->room = 2 * (text->size + more + 1);
    text->text = (char *)checked(realloc(text->text, text->room));
  }
  return text->text + text->size;
}

static void append(text_type *text, const char *more, size_t length) {
  memcpy(room_for(text, length), more, length);
  text->size += length;
  text->text[text->size] = '\0';
}

/* Numbers have decimal points, whatever locale the program has set. */
static locale_t use_plain_numbers(void) {
  static locale_t plain;
  if (!plain) plain = (locale_t)checked(newlocale(LC_ALL_MASK, "C", (locale_t)0));
  return uselocale(plain);
}

static double next_number(char **text) {
  locale_t own = use_plain_numbers();
  double number = strtod(*text, text);
  uselocale(own);
  return number;
}

static int next_integer(char **text) { return (int)strtol(*text, text, 10); }

/* Returns what follows a word at the start of a line, or NULL if the line starts otherwise. */
static char *after_word(char *line, const char *word) {
  size_t length = strlen(word);
  if (strncmp(line, word, length) != 0) return NULL;
  if (line[length] == ' ') return line + length + 1;
  return line[length] ? NULL : line + length;
}

static void begin_line(const char *start) {
  if (is_worker) {
    fflush(stdout);
    append(&outgoing, MARK, strlen(MARK));
  }
  append(&outgoing, start, strlen(start));
}

static void put_number(double number) {
  enum { LONGEST = 32 };
  char *end = room_for(&outgoing, LONGEST);
  locale_t own = use_plain_numbers();
  outgoing.size += (size_t)snprintf(end, LONGEST, " %.17g", number);
  uselocale(own);
}

static void put_text(const char *text, size_t length) {
  append(&outgoing, " ", 1);
  for (size_t i = 0; i < length && text[i]; i++) {
    append(&outgoing, text[i] == '\n' ? " " : text + i, 1);
  }
}

/* A jiterate that has ended must not kill us unheard. It is noticed at the next read. */
static void end_line(void) {
  struct sigaction ignore, own;
  size_t sent = 0;
  append(&outgoing, "\n", 1);
  memset(&ignore, 0, sizeof ignore);
  ignore.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &ignore, &own);
  while (sent < outgoing.size) {
    ssize_t count = write(to_jiterate, outgoing.text + sent, outgoing.size - sent);
    if (count < 0 && errno != EINTR) break;
    if (count > 0) sent += (size_t)count;
  }
  sigaction(SIGPIPE, &own, NULL);
  outgoing.size = 0;
}

static void read_more(void) {
  enum { CHUNK = 1 << 16 };
  if (incoming_taken > 0) {
    incoming.size -= incoming_taken;
    memmove(incoming.text, incoming.text + incoming_taken, incoming.size);
    incoming_taken = 0;
  }
  before_waiting();
  ssize_t count = read(from_jiterate, room_for(&incoming, CHUNK), CHUNK);
  if (count > 0) {
    incoming.size += (size_t)count;
    has_heard_jiterate = 1;
  } else if (count == 0 || errno != EINTR) {
    jiterate_is_gone();
  }
}

/* Returns the next line, which lasts until the one after it is read. */
static char *read_line(void) {
  for (;; read_more()) {
    if (incoming_taken == incoming.size) continue;
    char *line = incoming.text + incoming_taken;
    char *end = (char *)memchr(line, '\n', incoming.size - incoming_taken);
    if (end) {
      *end = '\0';
      incoming_taken += (size_t)(end - line) + 1;
      return line;
    }
  }
}

static void close_link(void) {
  close(from_jiterate);
  close(to_jiterate);
  from_jiterate = to_jiterate = -1;
  incoming.size = incoming_taken = outgoing.size = 0;
}

/* Makes a pipe that no other program inherits, clear of the three standard descriptors. */
static void make_pipe(int ends[2]) {
  int made[2];
  if (pipe(made) != 0) fail(BROKEN, "cannot make a pipe: %s", strerror(errno));
  for (int i = 0; i < 2; i++) ends[i] = fcntl(made[i], F_DUPFD_CLOEXEC, 3);
  if (ends[0] < 0 || ends[1] < 0) fail(BROKEN, "cannot make a pipe: %s", strerror(errno));
  for (int i = 0; i < 2; i++) close(made[i]);
}
