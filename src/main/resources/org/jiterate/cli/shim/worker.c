/* ---- The program as jiterate's worker: version 1 of the protocol ---- */

static int has_called_minuit;

static int scratch_file(void) {
  FILE *file = tmpfile();
  if (!file) fail(BROKEN, "cannot make a temporary file");
  return fileno(file);
}

#ifdef __ELF__
#define BEFORE_THE_PROGRAM __attribute__((constructor(101)))
#else
#define BEFORE_THE_PROGRAM __attribute__((constructor))
#endif

/* A worker needs its pipes before the main program can read, close or reopen units 5 and 6. */
BEFORE_THE_PROGRAM static void take_pipes_if_worker(void) {
  static const char hello[] = "? PROTOCOL 1 MARKED RETURN " GRADIENT;
  const char *index = getenv("JITERATE_WORKER");
  find_optional_functions();
  is_worker = index && *index;
  if (!is_worker) return;
  from_jiterate = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
  to_jiterate = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  if (from_jiterate < 0 || to_jiterate < 0) fail(BROKEN, "cannot copy standard input and output");
  card_file = scratch_file();
  dup2(card_file, STDIN_FILENO);
  setvbuf(stdin, stdin_buffer, _IOFBF, sizeof stdin_buffer);
  setvbuf(stdout, NULL, _IOLBF, BUFSIZ); /* A crash must not take the last lines with it. */
  append(&outgoing, hello, strlen(hello));
  end_line();
}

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

/* Answers jiterate's calls until it says RETURN. */
static void work(function_type function) {
  if (has_called_minuit)
    fail(BAD_INPUT, "a worker can call MINUIT only once; run the program without --worker");
  has_called_minuit = 1;
  leave_log_to_first_worker();
  for (char *line = read_line(); strcmp(line, "RETURN") != 0; line = read_line()) {
    call_type call = read_call(line);
    if (is_ordinary(&call)) {
      make_call(function, &call);
    } else {
      call_with_cards(function, &call);
    }
    answer_call(&call);
  }
}
