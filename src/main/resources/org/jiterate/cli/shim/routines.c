/* ---- MINUIT's routines that set up and run a fit ---- */

enum { MOST_ARGUMENTS = 1000 };

static function_type function_of(fcn_type fcn, void *futil) {
  function_type function = {fcn, futil};
  return function;
}

static void begin_routine(const char *name, const char *request) {
  if (is_worker) fail(BAD_INPUT, "a worker cannot call %s; run the program without --worker", name);
  begin_request(request);
}

void mintio_(const int *iread, const int *iwrite, const int *isave) {
  read_unit = *iread;
  write_unit = *iwrite;
  save_unit = *isave;
}

void mninit_(const int *iread, const int *iwrite, const int *isave) {
  mintio_(iread, iwrite, isave);
  if (is_worker) return;
  forget_preparation();
  begin_request("? MNINIT");
  end_request(NO_FUNCTION);
}

void minuit_(fcn_type fcn, void *futil) {
  if (is_worker) {
    work(function_of(fcn, futil));
    return;
  }
  forget_preparation();
  begin_request("? MINUIT");
  put_number(reads_from_terminal());
  int returns = atoi(end_request(function_of(fcn, futil)));
  if (!returns) exit(0);
}

void mnintr_(fcn_type fcn, void *futil) {
  begin_routine("MNINTR", "? MNINTR");
  put_number(reads_from_terminal());
  end_request(function_of(fcn, futil));
}

void mninpu_(const int *nunit, int *ierr) {
  begin_routine("MNINPU", "? MNINPU");
  put_number(*nunit);
  store_flag(ierr, end_request(NO_FUNCTION));
}

void mnseti_(const char *title, int length) {
  if (is_worker) return; /* The script has the title. */
  begin_request("? MNSETI");
  put_string(title, length);
  end_request(NO_FUNCTION);
}

void mnparm_(const int *num, const char *chnam, const double *stval, const double *step,
             const double *bnd1, const double *bnd2, int *ierflg, int length) {
  begin_routine("MNPARM", "? MNPARM");
  put_number(*num);
  put_number(*stval);
  put_number(*step);
  put_number(bnd1 ? *bnd1 : 0);
  put_number(bnd2 ? *bnd2 : 0);
  put_string(chnam, length);
  store_flag(ierflg, end_request(NO_FUNCTION));
}

void mnpars_(const char *chstr, int *icondn, int length) {
  begin_routine("MNPARS", "? MNPARS");
  put_string(chstr, length);
  store_flag(icondn, end_request(NO_FUNCTION));
}

void mnexcm_(fcn_type fcn, const char *chcom, const double *arglis, const int *narg, int *ierflg,
             void *futil, int length) {
  int count = arglis && narg && *narg > 0 ? *narg : 0;
  if (count > MOST_ARGUMENTS) fail(BAD_INPUT, "MNEXCM has been given %d arguments", count);
  begin_routine("MNEXCM or MNCOMD", "? COMMAND");
  put_number(fcn != NULL);
  put_number(count);
  for (int i = 0; i < count; i++) put_number(arglis[i]);
  put_command(chcom, futil, length);
  store_flag(ierflg, end_request(function_of(fcn, futil)));
}

void mncomd_(fcn_type fcn, const char *chstr, int *icondn, void *futil, int length) {
  mnexcm_(fcn, chstr, NULL, NULL, icondn, futil, length);
}

void mncont_(fcn_type fcn, const int *num1, const int *num2, const int *npt, double *xpt,
             double *ypt, int *nfound, void *futil) {
  begin_routine("MNCONT", "? MNCONT");
  put_number(*num1);
  put_number(*num2);
  put_number(*npt);
  char *reply = end_request(function_of(fcn, futil));
  int count = next_integer(&reply);
  for (int i = 0; i < count; i++) {
    xpt[i] = next_number(&reply);
    ypt[i] = next_number(&reply);
  }
  *nfound = count;
}

static void give_command(const char *command) {
  mncomd_(NULL, command, NULL, NULL, (int)strlen(command));
}

/* The manual does not have these three, but programs call them. */
void mnprin_(const int *kind) { give_command(*kind == 4 ? "SHOW MINOS" : "SHOW PARAMETERS"); }

void mnmatu_(void) { give_command("SHOW COVARIANCE"); }

void mncler_(void) { give_command("CLEAR"); }
