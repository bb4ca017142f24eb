/* ---- Arguments as real programs pass them ---- */

/*
 * Fortran adds the length of a string as a last argument, and an int suits every compiler. Many
 * programs leave out FUTIL, which moves the length up into its place. Some in C leave out the
 * length, which is then whatever was in that place.
 */
enum { LONGEST_STRING = 4095, NAME_LENGTH = 10 };

static int is_length(int length) { return length > 0 && length <= LONGEST_STRING; }

/* No address is this small. */
static int is_address(const void *argument) { return (uintptr_t)argument > LONGEST_STRING; }

/* Returns the length of a string. In C its end says more than a length that may be left out. */
static size_t length_of(const char *text, int length) {
  size_t printable = 0;
  if (!text || (has_fortran() && length == 0)) return 0;
  if (has_fortran() && is_length(length)) return (size_t)length;
  while (printable < LONGEST_STRING && (unsigned char)text[printable] >= ' ') {
    int is_padded = printable >= NAME_LENGTH - 1 && text[printable] == ' ';
    if (++printable == (size_t)length && is_padded) break;
  }
  return printable;
}

static void put_string(const char *text, int length) { put_text(text, length_of(text, length)); }

/* Puts the command that comes before FUTIL, whether or not that was given. */
static void put_command(const char *text, const void *futil, int length) {
  int has_moved_up = futil && !is_address(futil);
  put_string(text, has_moved_up ? (int)(uintptr_t)futil : length);
}

static void store_flag(int *flag, char *reply) {
  if (is_address(flag)) *flag = next_integer(&reply);
}

static void store_string(char *text, int length, const char *value) {
  int room = is_length(length) || length == 0 ? length : NAME_LENGTH;
  for (int i = 0; i < room; i++) text[i] = *value ? *value++ : ' ';
}
