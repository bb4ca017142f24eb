/* ---- The program's units. Without Fortran, 5, 6 and 0 are C's streams, and N is fort.N ---- */

enum { LONGEST_CARD = 100000, UNITS_IN_C = 100 };

static int32_t read_unit = 5, write_unit = 6, save_unit = 7;
static int32_t unflushed_unit;
static int has_unflushed_unit;

static void begin_statement(statement_type *statement, int32_t unit, int32_t *iostat) {
  memset(statement, 0, sizeof *statement);
  statement->flags = HAS_IOSTAT | HAS_FORMAT;
  statement->unit = unit;
  statement->source_file = __FILE__;
  statement->iostat = iostat;
  statement->format = "(A)";
  statement->format_length = 3;
}

/* Opens the unit in this mode at its first use. Returns NULL if that fails. */
static FILE *stream_of(int32_t unit, const char *mode) {
  static FILE *files[UNITS_IN_C];
  char name[32];
  if (unit == 5) return stdin;
  if (unit == 6) return stdout;
  if (unit == 0) return stderr;
  if (unit < 0 || unit >= UNITS_IN_C) return NULL;
  snprintf(name, sizeof name, "fort.%d", (int)unit);
  if (!files[unit]) files[unit] = fopen(name, mode);
  return files[unit];
}

/* Lets the printout be seen, before whatever the program prints next in either language. */
static void flush_printout(void) {
  if (!has_unflushed_unit) return;
  has_unflushed_unit = 0;
  if (!has_fortran()) {
    fflush(stream_of(unflushed_unit, "w"));
  } else if (_gfortran_flush_i4) {
    _gfortran_flush_i4(&unflushed_unit);
  }
}

/* Never returns amid a READ or WRITE, where an error makes gfortran exit: the unit is locked. */
static void flush_everything(void) {
  fflush(NULL);
  if (_gfortran_flush_i4) _gfortran_flush_i4(NULL);
}

static void give_up_flushing(int signal_number) {
  (void)signal_number;
  _exit(BROKEN);
}

/* Ends the process from a handler of exit, with the output that is still buffered if it can. */
static void flush_and_leave(int code) {
  enum { PATIENCE_IN_SECONDS = 2 };
  signal(SIGALRM, give_up_flushing);
  alarm(PATIENCE_IN_SECONDS);
  flush_everything();
  _exit(code);
}

static int write_in_fortran(int32_t unit, const char *line) {
  statement_type statement;
  int32_t iostat = 0;
  fflush(stdout);
  begin_statement(&statement, unit, &iostat);
  _gfortran_st_write(&statement);
  _gfortran_transfer_character(&statement, line, (length_type)strlen(line));
  _gfortran_st_write_done(&statement);
  return iostat == 0;
}

static int write_in_c(int32_t unit, const char *line) {
  FILE *stream = stream_of(unit, "w");
  return stream && fprintf(stream, "%s\n", line) >= 0;
}

static void write_to_unit(int32_t unit, const char *line) {
  if (unit != unflushed_unit) flush_printout();
  if (!(has_fortran() ? write_in_fortran(unit, line) : write_in_c(unit, line)))
    fail(BAD_INPUT, "cannot write to unit %d", (int)unit);
  unflushed_unit = unit;
  has_unflushed_unit = 1;
}

static const char *read_in_fortran(int32_t unit) {
  static char card[LONGEST_CARD + 2]; /* One character too many lets jiterate refuse the line. */
  size_t length = LONGEST_CARD + 1;
  statement_type statement;
  int32_t iostat = 0;
  begin_statement(&statement, unit, &iostat);
  _gfortran_st_read(&statement);
  _gfortran_transfer_character(&statement, card, (length_type)length);
  _gfortran_st_read_done(&statement);
  while (length > 0 && card[length - 1] == ' ') length--;
  card[length] = '\0';
  return iostat == 0 ? card : NULL;
}

static const char *read_in_c(int32_t unit) {
  static char card[LONGEST_CARD + 2];
  FILE *stream = stream_of(unit, "r");
  if (!stream || !fgets(card, sizeof card, stream)) return NULL;
  card[strcspn(card, "\n")] = '\0';
  return card;
}

/* Reads one line as the program itself would, so that it can read on. Returns NULL at the end. */
static const char *read_from_unit(int32_t unit) {
  return has_fortran() ? read_in_fortran(unit) : read_in_c(unit);
}

static void rewind_unit(int32_t unit) {
  if (_gfortran_st_rewind) {
    statement_type statement;
    int32_t iostat = 0;
    begin_statement(&statement, unit, &iostat);
    statement.flags = HAS_IOSTAT;
    _gfortran_st_rewind(&statement);
  } else if (stream_of(unit, "r")) {
    rewind(stream_of(unit, "r"));
  }
}

/* Returns the descriptor behind a Fortran unit, or -1 if that cannot be known. */
static int fortran_descriptor(int32_t unit) {
  int usable = _gfortran_fnum_i4 && _gfortran_ftell_i8_sub && _gfortran_fseek_sub;
  return usable ? _gfortran_fnum_i4(&unit) : -1;
}

static int reads_from_terminal(void) {
  int descriptor = fortran_descriptor(read_unit);
  return isatty(descriptor < 0 && read_unit == 5 ? STDIN_FILENO : descriptor);
}
