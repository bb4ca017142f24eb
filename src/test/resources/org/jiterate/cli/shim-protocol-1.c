/*
 * Link this file in place of the MINUIT library, and CALL MINUIT makes the program a worker of
 * jiterate, which reads the script and does the fit:
 *
 *     jiterate shim > shim.c
 *     gfortran -O2 fit.f shim.c -o fit
 *     jiterate run fit.minuit --worker ./fit --threads 2
 *
 * It compiles as C99 or C++ on POSIX systems, and speaks version 1 of the protocol in
 * docs/workers.md. Reals are DOUBLE PRECISION. The routines below that end in _ have the calling
 * sequences of MINUIT's reference manual, but for JTTERM and JTOBS, which are jiterate's own.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <fcntl.h>
#include <locale.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Compile with -DJITERATE_GRADIENT to use FCN's derivatives without SET GRADIENT. */
#ifdef JITERATE_GRADIENT
#define GRADIENT "GRADIENT"
#else
#define GRADIENT "GRADIENT_ON_REQUEST"
#endif

/* Marks our lines, which share a pipe with the program's printing to keep their order. */
#define MARK "#jiterate#"

enum { ZEROS_AFTER_X = 1000, LARGEST_SCRIPT = 64 << 20, GRADIENT_FLAG = 2, ORDINARY_FLAG = 4 };

typedef void (*fcn_type)(int *npar, double *grad, double *fval, double *x, int *iflag, void *futil);

/* gfortran's intrinsics FNUM, FTELL and FSEEK. They are absent from a program in C. */
#ifdef __ELF__
int32_t _gfortran_fnum_i4(int32_t *unit) __attribute__((weak));
void _gfortran_ftell_i8_sub(int32_t *unit, int64_t *offset) __attribute__((weak));
void _gfortran_fseek_sub(int32_t *unit, int64_t *offset, int32_t *whence, int32_t *status)
    __attribute__((weak));
#else
static int32_t (*_gfortran_fnum_i4)(int32_t *);
static void (*_gfortran_ftell_i8_sub)(int32_t *, int64_t *);
static void (*_gfortran_fseek_sub)(int32_t *, int64_t *, int32_t *, int32_t *);
#endif

static FILE *from_jiterate, *to_jiterate;
static int card_file = -1; /* Standard input, until the program opens another. */
static char stdin_buffer[BUFSIZ]; /* Text in it shows that C has read from card_file. */
static int32_t read_unit = 5, write_unit = 6;
static locale_t plain_numbers;
static enum { BEFORE_MINUIT, IN_FCN, AFTER_MINUIT } stage = BEFORE_MINUIT;
static double *x, *grad;
static int x_count;
static char *line;
static size_t line_size;

/* ---- The pipes ---- */

static void fail(const char *message) {
  fprintf(stderr, "jiterate shim: %s\n", message);
  exit(2);
}

static void *resized(void *memory, size_t bytes) {
  memory = realloc(memory, bytes + 1);
  if (!memory) fail("out of memory");
  return memory;
}

static int scratch_file(void) {
  FILE *file = tmpfile();
  if (!file) fail("cannot make a temporary file");
  return fileno(file);
}

/* Runs before the main program, which may read, close or reopen units 5 and 6. */
__attribute__((constructor(101))) static void take_pipes(void) {
  if (isatty(STDIN_FILENO)) return;
  from_jiterate = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3), "r");
  to_jiterate = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3), "w");
  plain_numbers = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!from_jiterate || !to_jiterate || !plain_numbers)
    fail("cannot copy standard input and output");
  card_file = scratch_file();
  dup2(card_file, STDIN_FILENO);
  setvbuf(stdin, stdin_buffer, _IOFBF, sizeof stdin_buffer);
  setvbuf(stdout, NULL, _IOLBF, BUFSIZ); /* A crash must not take the last lines with it. */
  fputs("? PROTOCOL 1 MARKED RETURN " GRADIENT "\n", to_jiterate);
  fflush(to_jiterate);
}

/* Writes a part of a line, with decimal points whatever locale the program has set. */
static void put(const char *format, ...) {
  locale_t own = uselocale(plain_numbers);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(to_jiterate, format, arguments);
  va_end(arguments);
  uselocale(own);
}

static void begin_line(void) {
  fflush(stdout);
  put(MARK);
}

static void end_line(void) {
  put("\n");
  fflush(to_jiterate);
}

/* The end of input ends the program. */
static char *read_line(void) {
  ssize_t length = getline(&line, &line_size, from_jiterate);
  if (length <= 0 || line[length - 1] != '\n') exit(0);
  line[length - 1] = '\0';
  return line;
}

static double next_number(char **text) {
  locale_t own = uselocale(plain_numbers);
  double number = strtod(*text, text);
  uselocale(own);
  return number;
}

/* Returns the reply after its =. Before CALL MINUIT there is no fit, and it is the one given. */
static char *ask(const char *question, const int *argument, const char *without_fit) {
  if (stage == BEFORE_MINUIT) return (char *)without_fit;
  begin_line();
  put("? %s", question);
  if (argument) put(" %d", *argument);
  end_line();
  return read_line() + 1;
}

/* ---- Data cards: the script's next lines, which FCN may read in a call with a flag ---- */

typedef struct {
  char *text;
  size_t size;
} text_type;

/* One of the two ways in which FCN can read them, Fortran's unit or C's stdin. */
typedef struct {
  int descriptor;
  int is_ours; /* Whether its file is card_file. */
  text_type file;
  int64_t start; /* Where the cards begin in its file, or -1 if they are not there. */
} reader_type;

static int fortran_descriptor(int32_t unit) {
  int usable = _gfortran_fnum_i4 && _gfortran_ftell_i8_sub && _gfortran_fseek_sub;
  return usable ? _gfortran_fnum_i4(&unit) : -1;
}

static int64_t fortran_position(void) {
  int64_t position = -1;
  _gfortran_ftell_i8_sub(&read_unit, &position);
  return position;
}

static text_type fetch_cards(void) {
  text_type cards = {(char *)resized(NULL, 0), 0};
  size_t room = 0;
  for (long count = atol(ask("CARDS", NULL, "0")); count > 0; count--) {
    size_t length = strlen(read_line());
    if (cards.size + length >= room) {
      room = 2 * (cards.size + length + 1);
      cards.text = (char *)resized(cards.text, room);
    }
    memcpy(cards.text + cards.size, line, length);
    cards.size += length;
    cards.text[cards.size++] = '\n';
  }
  return cards;
}

/* Returns how many whole lines with text in them the file shares with the cards, from here on. */
static size_t lines_in_common(text_type file, size_t at, text_type cards) {
  size_t lines = 0;
  int has_text = 0;
  for (size_t i = 0; i < cards.size && at <= file.size; i++, at++) {
    if (at < file.size && file.text[at] == '\r') at++;
    if ((at < file.size ? file.text[at] : '\n') != cards.text[i]) break;
    if (cards.text[i] == '\n') lines += has_text;
    has_text = cards.text[i] != '\n' && (has_text || cards.text[i] != ' ');
  }
  return lines;
}

/* Finds the cards in our own file, or in the script if the program has opened that itself. */
static reader_type find_cards(int descriptor, text_type cards) {
  reader_type reader = {descriptor, 0, {NULL, 0}, -1};
  struct stat status, ours;
  if (fstat(descriptor, &status) != 0 || fstat(card_file, &ours) != 0) return reader;
  if (!S_ISREG(status.st_mode) || status.st_size > LARGEST_SCRIPT) return reader;
  reader.file.text = (char *)resized(NULL, (size_t)status.st_size);
  if (pread(descriptor, reader.file.text, (size_t)status.st_size, 0) != status.st_size)
    return reader;
  reader.file.size = (size_t)status.st_size;
  if (status.st_dev == ours.st_dev && status.st_ino == ours.st_ino) {
    reader.is_ours = 1;
    reader.start = 0;
    return reader;
  }
  for (size_t at = 0, most = 0; at < reader.file.size; at++) {
    if (at > 0 && reader.file.text[at - 1] != '\n') continue;
    size_t lines = lines_in_common(reader.file, at, cards);
    if (lines > most) {
      most = lines;
      reader.start = (int64_t)at;
    }
  }
  return reader;
}

/* Counts the cards up to a position. One of which anything but blanks has been read counts too. */
static long cards_read(reader_type reader, int64_t position) {
  long count = 0;
  int begun = 0;
  for (int64_t at = reader.start; at < position && at < (int64_t)reader.file.size; at++) {
    char next = reader.file.text[at];
    count += next == '\n';
    begun = next != '\n' && (begun || (next != ' ' && next != '\t'));
  }
  return count + begun;
}

static void go_to_cards(reader_type in_fortran, reader_type in_c) {
  if (in_c.start >= 0) {
    fflush(stdin); /* Forgets what was read ahead. */
    fseek(stdin, (long)in_c.start, SEEK_SET);
    if (in_c.is_ours) stdin_buffer[0] = '\0';
  }
  if (in_fortran.start >= 0) {
    int32_t from_start = 0, status;
    fortran_position(); /* Forgets what was read ahead. */
    _gfortran_fseek_sub(&read_unit, &in_fortran.start, &from_start, &status);
  }
}

/* Every library reads ahead, so only the one that has read knows how much FCN has taken. */
static long count_cards(reader_type in_fortran, reader_type in_c) {
  if (in_c.start >= 0 && (!in_c.is_ours || stdin_buffer[0])) {
    long count = cards_read(in_c, ftell(stdin));
    if (count > 0) return count;
  }
  if (in_fortran.start >= 0) {
    int is_still_open = fortran_descriptor(read_unit) == in_fortran.descriptor;
    return is_still_open ? cards_read(in_fortran, fortran_position()) : 0;
  }
  if (in_c.is_ours && lseek(card_file, 0, SEEK_CUR) > 0)
    fputs("jiterate shim: cannot tell how many data cards FCN has read,"
          " so the script gets them too\n", stderr);
  return 0;
}

static void call_with_cards(fcn_type fcn, int *npar, double *fval, int *flag, void *futil) {
  text_type cards = fetch_cards();
  if (ftruncate(card_file, 0) != 0 ||
      pwrite(card_file, cards.text, cards.size, 0) != (ssize_t)cards.size)
    fail("cannot write the data cards to a temporary file");
  reader_type in_fortran = find_cards(fortran_descriptor(read_unit), cards);
  reader_type in_c = find_cards(fileno(stdin), cards);
  go_to_cards(in_fortran, in_c);
  fcn(npar, grad, fval, x, flag, futil);
  long count = count_cards(in_fortran, in_c);
  if (count > 0) {
    begin_line();
    put("? READ %ld", count);
    end_line();
  }
  free(cards.text);
  free(in_fortran.file.text);
  free(in_c.file.text);
}

/* ---- MINUIT's routines ---- */

/* Where the program prints to a file, the other workers must leave it to the first. */
static void leave_log_to_first_worker(void) {
  const char *index = getenv("JITERATE_WORKER");
  int descriptors[] = {fortran_descriptor(write_unit), fortran_descriptor(6), fileno(stdout)};
  for (int i = 0; i < 3 && index && atoi(index) > 1; i++) {
    struct stat status;
    if (fstat(descriptors[i], &status) == 0 && S_ISREG(status.st_mode))
      dup2(scratch_file(), descriptors[i]);
  }
}

/* Reads FCN's array from the rest of a request. */
static void read_point(char *text) {
  x_count = 0;
  for (char *at = text; *at; at++) x_count += *at == ' ';
  size_t bytes = ((size_t)x_count + ZEROS_AFTER_X) * sizeof(double);
  x = (double *)memset(resized(x, bytes), 0, bytes);
  grad = (double *)memset(resized(grad, bytes), 0, bytes);
  for (int i = 0; i < x_count; i++) x[i] = next_number(&text);
}

void minuit_(fcn_type fcn, void *futil) {
  if (!from_jiterate)
    fail("this program is a worker; start it with: jiterate run SCRIPT --worker PROGRAM");
  if (stage != BEFORE_MINUIT)
    fail("MINUIT can be called only once; put all data blocks in one script");
  leave_log_to_first_worker();
  stage = IN_FCN;
  for (char *text = read_line(); strcmp(text, "RETURN") != 0; text = read_line()) {
    const int asked = (int)strtol(text, &text, 10);
    int flag = asked, npar = (int)strtol(text, &text, 10);
    double fval = 0;
    read_point(text);
    if (asked == ORDINARY_FLAG || asked == GRADIENT_FLAG) {
      fcn(&npar, grad, &fval, x, &flag, futil);
    } else {
      call_with_cards(fcn, &npar, &fval, &flag, futil);
    }
    begin_line();
    put("= %.17g", fval);
    for (int i = 0; asked == GRADIENT_FLAG && i < x_count; i++) put(" %.17g", grad[i]);
    end_line();
  }
  stage = AFTER_MINUIT;
}

void mintio_(const int *iread, const int *iwrite, const int *isave) {
  read_unit = *iread;
  write_unit = *iwrite;
  (void)isave; /* The script's SAVE names its file. */
}

void mninit_(const int *iread, const int *iwrite, const int *isave) {
  mintio_(iread, iwrite, isave);
}

/* Fortran adds the length of CHNAM as a last argument. As an int it suits every compiler. */
void mnpout_(const int *num, char *chnam, double *val, double *error, double *bnd1, double *bnd2,
             int *ivarbl, int length) {
  const int asked = *num;
  char *reply = ask("PARAMETER", &asked, "-1 0 0 0 0 undefined");
  *ivarbl = (int)next_number(&reply);
  int number = asked < 0 ? *ivarbl : asked;
  double value = next_number(&reply);
  *val = stage == IN_FCN && *ivarbl >= 0 && number <= x_count ? x[number - 1] : value;
  *error = next_number(&reply);
  *bnd1 = next_number(&reply);
  *bnd2 = next_number(&reply);
  reply += *reply == ' ';
  for (int i = 0; i < length; i++) chnam[i] = *reply ? *reply++ : ' ';
}

void mnerrs_(const int *num, double *eplus, double *eminus, double *eparab, double *globcc) {
  char *reply = ask("ERRORS", num, "0 0 0 0");
  *eplus = next_number(&reply);
  *eminus = next_number(&reply);
  *eparab = next_number(&reply);
  *globcc = next_number(&reply);
}

void mnstat_(double *fmin, double *fedm, double *errdef, int *npari, int *nparx, int *istat) {
  char *reply = ask("STATUS", NULL, "NaN NaN 1 0 0 0");
  *fmin = next_number(&reply);
  *fedm = next_number(&reply);
  *errdef = next_number(&reply);
  *npari = (int)next_number(&reply);
  *nparx = (int)next_number(&reply);
  *istat = (int)next_number(&reply);
}

/* Fills as much of EMAT(NDIM, NDIM) as there are variables, and nothing if there is no matrix. */
void mnemat_(double *emat, const int *ndim) {
  char *reply = ask("COVARIANCE", NULL, "0");
  int n = (int)next_number(&reply);
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      double element = next_number(&reply);
      if (i < *ndim && j < *ndim) emat[(size_t)i * (size_t)*ndim + (size_t)j] = element;
    }
  }
}

/* A program that names these still links, and stops only if it calls one. */
#define NEEDS_A_SCRIPT(routine, name) \
  __attribute__((weak)) void routine(void) { \
    fail(name " is not supported; put its work in the script"); \
  }
NEEDS_A_SCRIPT(mnparm_, "MNPARM")
NEEDS_A_SCRIPT(mnexcm_, "MNEXCM")
NEEDS_A_SCRIPT(mncomd_, "MNCOMD")

/* ---- What FCN may report with its value ---- */

static void end_with_name(const char *name, int length) {
  put(" ");
  for (int i = 0; i < length && name[i]; i++) put("%c", name[i] == '\n' ? ' ' : name[i]);
  end_line();
}

/* CALL JTTERM(NAME, NPOINTS, CHI2): one experiment's part of FCN. */
void jtterm_(const char *name, const int *points, const double *value, int length) {
  if (stage != IN_FCN) return;
  begin_line();
  put("? TERM %.17g %d", *value, *points);
  end_with_name(name, length);
}

/* CALL JTOBS(NAME, VALUE): an observable at FCN's parameters. */
void jtobs_(const char *name, const double *value, int length) {
  if (stage != IN_FCN) return;
  begin_line();
  put("? OBSERVABLE %.17g", *value);
  end_with_name(name, length);
}

/* The same two for C. */
void jiterate_term(const char *name, int points, double value) {
  jtterm_(name, &points, &value, (int)strlen(name));
}

void jiterate_observable(const char *name, double value) {
  jtobs_(name, &value, (int)strlen(name));
}

#ifdef __cplusplus
}
#endif
