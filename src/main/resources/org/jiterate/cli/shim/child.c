/* ---- jiterate as the program's child: its start and its end ---- */

extern char **environ;

#define HOW_TO_NAME_JITERATE \
  "Set the environment variable JITERATE to the path of the jiterate command, as in:" \
  " export JITERATE=$HOME/jminuit-iterate/jiterate"

static pid_t child, parent_of_child;

/* Returns the child's status, once it has seen its input end. */
static int end_child(void) {
  pid_t ending = child;
  child = 0;
  end_forks();
  close_fork_places();
  close_link();
  return reap(ending);
}

static int exit_code(int status) {
  return WIFEXITED(status) && WEXITSTATUS(status) != 0 ? WEXITSTATUS(status) : BROKEN;
}

static void jiterate_is_gone(void) {
  if (is_worker) exit(0);
  if (is_fork) {
    sleep(1); /* The program itself is about to say why, and to end this copy. */
    _exit(BROKEN);
  }
  int status = end_child();
  if (!has_heard_jiterate && !WIFSIGNALED(status))
    fail(BROKEN, "jiterate %s before its first answer. " HOW_TO_NAME_JITERATE, describe_end(status));
  fail(exit_code(status), "jiterate %s, so the fit cannot go on", describe_end(status));
}

/* jiterate cannot go on, and says why itself. */
static void end_with_child(void) {
  flush_printout();
  fflush(NULL);
  exit(exit_code(end_child()));
}

/* Runs at the program's end. jiterate may still have a report to write, and may fail at that. */
static void say_goodbye(void) {
  if (!child || getpid() != parent_of_child) return;
  fflush(NULL);
  begin_line("? END");
  end_line();
  int status = end_child();
  if (status == 0) return;
  if (WIFSIGNALED(status) || WEXITSTATUS(status) > BROKEN)
    fprintf(stderr, "jiterate shim: jiterate %s\n", describe_end(status));
  flush_and_leave(exit_code(status));
}

/* If jiterate held the program's pipe to gnuplot, say, then pclose would wait for ever. */
static void withhold_descriptors(posix_spawn_file_actions_t *actions) {
  enum { USUAL_LIMIT = 1024 };
  for (int descriptor = STDERR_FILENO + 1; descriptor < USUAL_LIMIT; descriptor++) {
    int flags = fcntl(descriptor, F_GETFD);
    int is_inherited = flags >= 0 && !(flags & FD_CLOEXEC);
    if (is_inherited && !is_for_jiterate(descriptor))
      posix_spawn_file_actions_addclose(actions, descriptor);
  }
}

static void spawn_child(int input, int output) {
  const char *words[sizeof PRINTED_BY / sizeof *PRINTED_BY + 1] = {getenv("JITERATE")};
  size_t count = words[0] && *words[0];
  if (count == 0)
    for (; PRINTED_BY[count]; count++) words[count] = PRINTED_BY[count];
  words[count] = "serve";
  char *arguments[sizeof words / sizeof *words];
  memcpy(arguments, words, sizeof words); /* POSIX wants them without const. */
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  withhold_descriptors(&actions);
  int error = posix_spawnp(&child, words[0], &actions, NULL, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    child = 0;
    fail(BROKEN, "cannot start %s: %s. " HOW_TO_NAME_JITERATE, words[0], strerror(error));
  }
}

/* Starts jiterate unless it runs, and returns whether it is new. */
static int start_child(void) {
  int up[2], down[2];
  if (is_fork || (child && getpid() == parent_of_child)) return 0;
  if (child) {
    /* The program has forked itself. That jiterate is its parent's. */
    close_fork_places();
    close_link();
  }
  if (!parent_of_child) atexit(say_goodbye);
  parent_of_child = getpid();
  child = 0;
  make_fork_places();
  make_pipe(up);
  make_pipe(down);
  spawn_child(up[0], down[1]);
  close(up[0]);
  close(down[1]);
  to_jiterate = up[1];
  from_jiterate = down[0];
  begin_line("? PROTOCOL 2 GOODBYE " GRADIENT);
  end_line();
  hand_over_fork_places();
  return 1;
}
