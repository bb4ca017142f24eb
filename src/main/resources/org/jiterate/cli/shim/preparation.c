/* ---- A program that forks itself: each process has its own jiterate, prepared as the first ---- */

static text_type preparation; /* The requests since MNINIT, one on a line. */
static int has_fitted; /* Whether they have used FCN or read input, which cannot be repeated. */

static void forget_preparation(void) {
  preparation.size = 0;
  has_fitted = 0;
}

/* Keeps the request that is about to be sent. */
static void keep_request(void) {
  if (is_worker || has_fitted) return;
  append(&preparation, outgoing.text, outgoing.size);
  append(&preparation, "\n", 1);
}

/* The parent has had the printout and the calls with a flag, so this process gets neither. */
static void repeat_preparation(void) {
  if (has_fitted)
    fail(BAD_INPUT, "this process was forked after a fit, and does not inherit MINUIT's state;"
         " it must begin with MNINIT");
  for (size_t at = 0; at < preparation.size;) {
    size_t length = strcspn(preparation.text + at, "\n");
    append(&outgoing, preparation.text + at, length);
    end_line();
    at += length + 1;
    for (char *line = read_line(); !after_word(line, "="); line = read_line()) {
      if (is_call(line)) {
        begin_line("= NaN");
        end_line();
      }
    }
  }
}
