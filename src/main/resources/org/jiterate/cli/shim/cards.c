/* ---- A worker's data cards: the script's next lines, which FCN may read in a flagged call ---- */

enum { LARGEST_SCRIPT = 64 << 20 };

static int card_file = -1; /* Standard input, until the program opens another. */
static char stdin_buffer[BUFSIZ]; /* Text in it shows that C has read from card_file. */

/* One of the two ways in which FCN can read them, Fortran's unit or C's stdin. */
typedef struct {
  int descriptor;
  int is_ours; /* Whether its file is card_file. */
  text_type file;
  int64_t start; /* Where the cards begin in its file, or -1 if they are not there. */
} reader_type;

static int64_t fortran_position(void) {
  int64_t position = -1;
  _gfortran_ftell_i8_sub(&read_unit, &position);
  return position;
}

static text_type fetch_cards(void) {
  text_type cards = {NULL, 0, 0};
  append(&cards, "", 0);
  begin_line("? CARDS");
  end_line();
  for (long count = atol(read_line() + 1); count > 0; count--) {
    const char *card = read_line();
    append(&cards, card, strlen(card));
    append(&cards, "\n", 1);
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
  reader_type reader = {descriptor, 0, {NULL, 0, 0}, -1};
  struct stat status, ours;
  if (fstat(descriptor, &status) != 0 || fstat(card_file, &ours) != 0) return reader;
  if (!S_ISREG(status.st_mode) || status.st_size > LARGEST_SCRIPT) return reader;
  room_for(&reader.file, (size_t)status.st_size);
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

static void call_with_cards(function_type function, call_type *call) {
  text_type cards = fetch_cards();
  if (ftruncate(card_file, 0) != 0 ||
      pwrite(card_file, cards.text, cards.size, 0) != (ssize_t)cards.size)
    fail(BROKEN, "cannot write the data cards to a temporary file");
  reader_type in_fortran = find_cards(fortran_descriptor(read_unit), cards);
  reader_type in_c = find_cards(fileno(stdin), cards);
  go_to_cards(in_fortran, in_c);
  make_call(function, call);
  long count = count_cards(in_fortran, in_c);
  if (count > 0) {
    begin_line("? READ");
    put_number((double)count);
    end_line();
  }
  free(cards.text);
  free(in_fortran.file.text);
  free(in_c.file.text);
}
