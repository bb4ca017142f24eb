/* ---- Copies of the program for JITERATE_THREADS, made afresh to see its present data ---- */

enum { MOST_FORKS = 256 };

/* Each place for a copy has two pipes to jiterate, which outlast the copies. */
typedef struct {
  int from_jiterate, to_jiterate;
  int jiterate_reads, jiterate_writes;
  pid_t pid;
  int lifeline; /* A pipe that closes when the copy ends. */
} fork_type;

static fork_type forks[MOST_FORKS];
static int fork_places, running_forks;
static int is_fork;

static int threads_wanted(void) {
  char *text = getenv("JITERATE_THREADS"), *end;
  if (!text || !*text) return 1;
  long count = strtol(text, &end, 10);
  if (*end || count < 1 || count > MOST_FORKS)
    fail(BAD_INPUT, "JITERATE_THREADS must be 1 to %d, not '%s'", MOST_FORKS, text);
  if (count > 1 && omp_get_max_threads) {
    fputs("jiterate shim: JITERATE_THREADS is ignored, since a copy of a program that uses OpenMP"
          " would hang\n", stderr);
    return 1;
  }
  return (int)count;
}

/* Makes the pipes, and leaves jiterate's ends for it to inherit. */
static void make_fork_places(void) {
  int threads = threads_wanted();
  for (fork_places = 0; threads > 1 && fork_places < threads; fork_places++) {
    fork_type *place = &forks[fork_places];
    int up[2], down[2];
    make_pipe(up);
    make_pipe(down);
    place->jiterate_reads = up[0];
    place->to_jiterate = up[1];
    place->from_jiterate = down[0];
    place->jiterate_writes = down[1];
    fcntl(place->jiterate_reads, F_SETFD, 0);
    fcntl(place->jiterate_writes, F_SETFD, 0);
  }
}

static int is_for_jiterate(int descriptor) {
  for (int i = 0; i < fork_places; i++) {
    if (descriptor == forks[i].jiterate_reads || descriptor == forks[i].jiterate_writes) return 1;
  }
  return 0;
}

/* Tells jiterate which descriptors it has inherited. */
static void hand_over_fork_places(void) {
  begin_line("? FORKS");
  for (int i = 0; i < fork_places; i++) {
    put_number(forks[i].jiterate_reads);
    put_number(forks[i].jiterate_writes);
    close(forks[i].jiterate_reads);
    close(forks[i].jiterate_writes);
  }
  end_line();
}

static void close_fork_places(void) {
  for (; fork_places > 0; fork_places--) {
    close(forks[fork_places - 1].from_jiterate);
    close(forks[fork_places - 1].to_jiterate);
  }
}

/* A copy must not run what the program does at its end, such as closing its files. */
static void leave_fork(void) { flush_and_leave(FAILED_FIT); }

static void be_fork(fork_type place, function_type function) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  is_fork = 1;
  running_forks = 0;
  atexit(leave_fork);
  close_link();
  from_jiterate = fcntl(place.from_jiterate, F_DUPFD_CLOEXEC, 3);
  to_jiterate = fcntl(place.to_jiterate, F_DUPFD_CLOEXEC, 3);
  close_fork_places();
  for (;;) {
    call_type call = read_call(read_line());
    make_call(function, &call);
    flush_everything();
    answer_call(&call);
  }
}

static void start_forks(function_type function) {
  flush_everything(); /* Or each copy would write it again. */
  while (running_forks < fork_places) {
    fork_type *place = &forks[running_forks];
    int lifeline[2];
    make_pipe(lifeline);
    place->pid = fork();
    if (place->pid < 0) fail(BROKEN, "cannot fork for JITERATE_THREADS: %s", strerror(errno));
    if (place->pid == 0) be_fork(*place, function);
    close(lifeline[1]);
    place->lifeline = lifeline[0];
    running_forks++;
  }
}

/* Waits for a process to end, and returns its status as waitpid gives it. */
static int reap(pid_t pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {}
  return status;
}

static const char *describe_end(int status) {
  static char words[64];
  if (WIFSIGNALED(status)) {
    snprintf(words, sizeof words, "was ended by signal %d", WTERMSIG(status));
  } else {
    snprintf(words, sizeof words, "ended with exit code %d", WEXITSTATUS(status));
  }
  return words;
}

static void end_forks(void) {
  for (; running_forks > 0; running_forks--) {
    fork_type *place = &forks[running_forks - 1];
    if (place->pid > 0) {
      kill(place->pid, SIGKILL);
      reap(place->pid);
    }
    close(place->lifeline);
  }
}

/* Waits until jiterate speaks. If a copy ends first, its call has no answer, and the fit ends. */
static void watch_forks(void) {
  struct pollfd watched[MOST_FORKS + 1];
  for (int i = 0; i <= running_forks; i++) {
    watched[i].fd = i < running_forks ? forks[i].lifeline : from_jiterate;
    watched[i].events = POLLIN;
    watched[i].revents = 0;
  }
  while (poll(watched, (nfds_t)running_forks + 1, -1) < 0 && errno == EINTR) {}
  for (int i = 0; i < running_forks && !watched[running_forks].revents; i++) {
    if (watched[i].revents) {
      int status = reap(forks[i].pid);
      forks[i].pid = 0;
      fail(FAILED_FIT, "a copy of the program, made for JITERATE_THREADS, %s in FCN",
           describe_end(status));
    }
  }
}
