/* ---- The program as the master: version 2 of the protocol ---- */

static const function_type NO_FUNCTION = {NULL, NULL};

static void before_waiting(void) {
  flush_printout();
  if (running_forks > 0) watch_forks();
}

/* Tells jiterate the units and the working directory, if they have changed. */
static void tell_surroundings(int is_new_child) {
  static int32_t told_units[3];
  static char told_directory[4096];
  int32_t units[] = {read_unit, write_unit, save_unit};
  char directory[sizeof told_directory];
  if (is_new_child || memcmp(units, told_units, sizeof units) != 0) {
    memcpy(told_units, units, sizeof units);
    begin_line("? UNITS");
    for (int i = 0; i < 3; i++) put_number(units[i]);
    end_line();
  }
  if (getcwd(directory, sizeof directory) && strcmp(directory, told_directory) != 0) {
    strcpy(told_directory, directory);
    if (is_new_child) return; /* It has started there. */
    begin_line("? DIRECTORY");
    put_text(directory, strlen(directory));
    end_line();
  }
}

/* Begins the line of a request, or of a question. */
static void begin_request(const char *start) {
  int is_in_fit = present_call && is_ordinary(present_call);
  if (!is_worker && !is_in_fit) {
    int is_new_child = start_child();
    tell_surroundings(is_new_child);
    if (is_new_child) repeat_preparation();
  }
  begin_line(start);
}

static void answer_read(int32_t unit) {
  flush_printout();
  const char *card = read_from_unit(unit);
  begin_line(card ? "= 1" : "= 0");
  if (card) put_text(card, strlen(card));
  end_line();
}

static void obey(char *line, function_type function) {
  char *rest;
  if (is_call(line)) {
    call_type call = read_call(line);
    has_fitted |= is_ordinary(&call);
    flush_printout();
    make_call(function, &call);
    answer_call(&call);
  } else if ((rest = after_word(line, "PRINT"))) {
    int32_t unit = next_integer(&rest);
    write_to_unit(unit, rest + (*rest == ' '));
  } else if ((rest = after_word(line, "PROMPT"))) {
    flush_printout();
    fputs(rest, stdout);
    fflush(stdout);
  } else if ((rest = after_word(line, "READ"))) {
    has_fitted = 1;
    answer_read(next_integer(&rest));
  } else if ((rest = after_word(line, "REWIND"))) {
    rewind_unit(next_integer(&rest));
  } else if (after_word(line, "FORK")) {
    start_forks(function);
  } else if (after_word(line, "JOIN")) {
    end_forks();
  } else if (after_word(line, "FAILED")) {
    end_with_child();
  } else {
    fprintf(stderr, "%s\n", line); /* Java writes its own warnings to standard output. */
  }
}

/* Sends the request, does what jiterate asks meanwhile, and returns the reply after its =. */
static char *end_request(function_type function) {
  keep_request();
  end_line();
  for (;;) {
    char *line = read_line(), *reply = after_word(line, "=");
    if (reply) {
      flush_printout();
      return reply;
    }
    obey(line, function);
  }
}
