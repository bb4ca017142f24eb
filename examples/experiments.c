/*
 * Two synthetic experiments that disagree about a, with a gradient, terms and an observable.
 * Link it with the output of "jiterate shim". The minimum is 20 at (0, 3), with errors of
 * sqrt(1/2) and 2.
 */
void minuit_(void (*fcn)(int *, double *, double *, double *, int *, void *), void *futil);
void jiterate_term(const char *name, int points, double value);
void jiterate_observable(const char *name, double value);

static void fcn(int *npar, double *grad, double *fval, double *x, int *iflag, void *futil) {
  double a = x[0], b = x[1];
  double first = 9 + (a - 1) * (a - 1);
  double second = 9 + (a + 1) * (a + 1) + (b - 3) * (b - 3) / 4;
  if (*iflag == 2) {
    grad[0] = 4 * a;
    grad[1] = (b - 3) / 2;
  }
  jiterate_term("first", 10, first);
  jiterate_term("second", 10, second);
  jiterate_observable("sum", a + b);
  *fval = first + second;
}

int main(void) {
  minuit_(fcn, 0);
  return 0;
}
