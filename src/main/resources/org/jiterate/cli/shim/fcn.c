/* ---- One call of FCN ---- */

enum { ZEROS_AFTER_X = 1000, GRADIENT_FLAG = 2, ORDINARY_FLAG = 4 };

typedef void (*fcn_type)(int *npar, double *grad, double *fval, double *x, int *iflag, void *futil);

typedef struct {
  fcn_type fcn;
  void *futil;
} function_type;

typedef struct {
  int flag, npar;
  double fval;
} call_type;

static double *x, *grad;
static size_t x_count;
static const call_type *present_call; /* NULL outside FCN. */

static int is_ordinary(const call_type *call) {
  return call->flag == ORDINARY_FLAG || call->flag == GRADIENT_FLAG;
}

static int is_call(const char *line) { return isdigit((unsigned char)line[line[0] == '-']); }

/* Reads FLAG NPAR x1 ... xm. */
static call_type read_call(char *text) {
  static size_t room;
  call_type call = {0, 0, 0};
  call.flag = next_integer(&text);
  call.npar = next_integer(&text);
  x_count = 0;
  for (char *at = text; *at; at++) x_count += *at == ' ';
  size_t length = x_count + ZEROS_AFTER_X;
  if (length > room) {
    /* The old arrays are not freed: an FCN that has called MINUIT's routines still holds them. */
    room = 2 * length;
    x = (double *)checked(malloc(room * sizeof *x));
    grad = (double *)checked(malloc(room * sizeof *grad));
  }
  memset(x, 0, length * sizeof *x);
  memset(grad, 0, length * sizeof *grad);
  for (size_t i = 0; i < x_count; i++) x[i] = next_number(&text);
  return call;
}

/* A REAL result fills half of FVAL, which makes it about 5e-315. A fit could end there, too. */
static void refuse_single_precision(const call_type *call) {
  static int has_checked;
  uint64_t bits;
  if (has_checked || !is_ordinary(call)) return;
  memcpy(&bits, &call->fval, sizeof bits);
  has_checked = bits != 0;
  if (bits != 0 && bits >> 32 == 0)
    fail(BAD_INPUT, "FCN's result is REAL; its arguments must be DOUBLE PRECISION");
}

static void make_call(function_type function, call_type *call) {
  const call_type *outer = present_call;
  int flag = call->flag, npar = call->npar; /* FCN may change them. */
  if (!function.fcn) fail(BAD_INPUT, "this command needs FCN, but the program has passed NULL");
  present_call = call;
  function.fcn(&npar, grad, &call->fval, x, &flag, function.futil);
  present_call = outer;
  refuse_single_precision(call);
}

static void answer_call(const call_type *call) {
  begin_line("=");
  put_number(call->fval);
  for (size_t i = 0; call->flag == GRADIENT_FLAG && i < x_count; i++) put_number(grad[i]);
  end_line();
}
