/* ---- What the program may or may not be linked with: gfortran's library, and OpenMP ---- */

/* The length of a string. GCC 8 made it wider. */
#if defined __GNUC__ && !defined __clang__ && __GNUC__ < 8
typedef int length_type;
#else
typedef size_t length_type;
#endif

/* What gfortran passes to its library for READ, WRITE or REWIND, as gfortran -S shows it. */
typedef struct {
  int32_t flags, unit;
  const char *source_file;
  int32_t source_line;
  length_type message_length;
  char *message;
  int32_t *iostat;
  int64_t record;
  void *unused[3];
  const char *format;
  length_type format_length;
  int64_t for_the_library[256];
} statement_type;

enum { HAS_IOSTAT = 1 << 5, HAS_FORMAT = 1 << 12 };

#define OPTIONAL_FUNCTIONS(EACH) \
  EACH(void, _gfortran_st_read, (statement_type *)) \
  EACH(void, _gfortran_st_read_done, (statement_type *)) \
  EACH(void, _gfortran_st_write, (statement_type *)) \
  EACH(void, _gfortran_st_write_done, (statement_type *)) \
  EACH(void, _gfortran_st_rewind, (statement_type *)) \
  EACH(void, _gfortran_transfer_character, (statement_type *, const char *, length_type)) \
  EACH(void, _gfortran_flush_i4, (int32_t *)) \
  EACH(int32_t, _gfortran_fnum_i4, (int32_t *)) \
  EACH(void, _gfortran_ftell_i8_sub, (int32_t *, int64_t *)) \
  EACH(void, _gfortran_fseek_sub, (int32_t *, int64_t *, int32_t *, int32_t *)) \
  EACH(int, omp_get_max_threads, (void))

/* Each of them is NULL if it is absent. */
#ifdef __ELF__
#define DECLARE(result, name, arguments) result name arguments __attribute__((weak));
OPTIONAL_FUNCTIONS(DECLARE)

static void find_optional_functions(void) {}
#else
#define DECLARE(result, name, arguments) static result(*name) arguments;
OPTIONAL_FUNCTIONS(DECLARE)

#define FIND(result, name, arguments) \
  address = dlsym(program, #name); \
  memcpy(&name, &address, sizeof address);

static void find_optional_functions(void) {
  void *program = dlopen(NULL, RTLD_LAZY), *address;
  OPTIONAL_FUNCTIONS(FIND)
}
#endif

static int has_fortran(void) { return _gfortran_st_write != NULL; }
