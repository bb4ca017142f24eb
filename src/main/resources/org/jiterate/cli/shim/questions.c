/* ---- MINUIT's routines that tell of the fit, and what FCN may report with its value ---- */

/* Returns the reply. A worker has no fit before CALL MINUIT, and then it is the one given. */
static char *ask(const char *question, const int *argument, const char *without_fit) {
  static char copy[32];
  if (is_worker && !has_called_minuit) return strcpy(copy, without_fit);
  begin_request(question);
  if (argument) put_number(*argument);
  return end_request(NO_FUNCTION);
}

void mnpout_(const int *num, char *chnam, double *val, double *error, double *bnd1, double *bnd2,
             int *ivarbl, int length) {
  const int asked = *num;
  char *reply = ask("? PARAMETER", &asked, "-1 0 0 0 0 undefined");
  int variable = next_integer(&reply);
  size_t number = (size_t)(asked < 0 ? variable : asked);
  double value = next_number(&reply);
  int is_in_fit = present_call && is_ordinary(present_call);
  *val = is_in_fit && variable >= 0 && number <= x_count ? x[number - 1] : value;
  *error = next_number(&reply);
  *bnd1 = next_number(&reply);
  *bnd2 = next_number(&reply);
  *ivarbl = variable;
  store_string(chnam, length, reply + (*reply == ' '));
}

void mnerrs_(const int *num, double *eplus, double *eminus, double *eparab, double *globcc) {
  char *reply = ask("? ERRORS", num, "0 0 0 0");
  *eplus = next_number(&reply);
  *eminus = next_number(&reply);
  *eparab = next_number(&reply);
  *globcc = next_number(&reply);
}

/* Looks at the bits, since -ffast-math takes isnan for false. */
static int is_nan(double number) {
  uint64_t bits;
  memcpy(&bits, &number, sizeof bits);
  return bits << 1 > (uint64_t)0x7ff << 53;
}

/* Gives 0 for a value and UP for an EDM that is not known: a NaN could set off a trap. */
void mnstat_(double *fmin, double *fedm, double *errdef, int *npari, int *nparx, int *istat) {
  char *reply = ask("? STATUS", NULL, "NaN NaN 1 0 0 0");
  double value = next_number(&reply), edm = next_number(&reply), up = next_number(&reply);
  *fmin = is_nan(value) ? 0 : value;
  *fedm = is_nan(edm) ? up : edm;
  *errdef = up;
  *npari = next_integer(&reply);
  *nparx = next_integer(&reply);
  *istat = next_integer(&reply);
}

/* Fills as much of EMAT(NDIM, NDIM) as there are variables, and nothing if there is no matrix. */
void mnemat_(double *emat, const int *ndim) {
  char *reply = ask("? COVARIANCE", NULL, "0");
  int n = next_integer(&reply);
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      double element = next_number(&reply);
      if (i < *ndim && j < *ndim) emat[(size_t)i * (size_t)*ndim + (size_t)j] = element;
    }
  }
}

/* CALL JTTERM(NAME, NPOINTS, CHI2): one experiment's part of FCN. */
void jtterm_(const char *name, const int *points, const double *value, int length) {
  if (!present_call) return;
  begin_line("? TERM");
  put_number(*value);
  put_number(*points);
  put_text(name, (size_t)length);
  end_line();
}

/* CALL JTOBS(NAME, VALUE): an observable at FCN's parameters. */
void jtobs_(const char *name, const double *value, int length) {
  if (!present_call) return;
  begin_line("? OBSERVABLE");
  put_number(*value);
  put_text(name, (size_t)length);
  end_line();
}

/* The same two for C. */
void jiterate_term(const char *name, int points, double value) {
  jtterm_(name, &points, &value, (int)strlen(name));
}

void jiterate_observable(const char *name, double value) {
  jtobs_(name, &value, (int)strlen(name));
}
