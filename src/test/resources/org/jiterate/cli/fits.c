/*
 * Two fits of the same parameters to other data, from C. FCN is the sum of (x[i] - i - shift)^2 / 4.
 * The argument names a misfortune for the 20th call of FCN in any one process.
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void fcn_type(int *, double *, double *, double *, int *, void *);
void mninit_(int *, int *, int *);
void mnparm_(int *, const char *, double *, double *, double *, double *, int *);
void mnexcm_(fcn_type *, const char *, double *, int *, int *, void *);
void mncomd_(fcn_type *, const char *, int *, void *, int);
void mnpout_(int *, char *, double *, double *, double *, double *, int *, int);

static const char *misfortune = "";
static pid_t program;
static int calls;

static void fcn(int *npar, double *grad, double *f, double *x, int *flag, void *shift) {
  if (!strcmp(misfortune, "single")) {
    *(float *)f = 1;
    return;
  }
  if (++calls == 20) {
    if (!strcmp(misfortune, "crash")) raise(SIGKILL);
    if (!strcmp(misfortune, "stop")) exit(7);
    if (!strcmp(misfortune, "wait")) puts("WAITING"), fflush(stdout), pause();
  }
  if (getpid() != program && !strcmp(misfortune, "copy")) raise(SIGKILL);
  if (getpid() != program) puts("IN A COPY");
  for (int i = 0; i < *npar; i++) {
    double residual = x[i] - i - *(double *)shift;
    *f += residual * residual / 4;
  }
}

int main(int count, char **words) {
  int in = 5, out = 6, save = 7, none = 0, flag;
  double zero = 0, step = 1;
  if (count > 1) misfortune = words[1];
  program = getpid();
  puts("FIRST WORDS");
  FILE *plotter = popen("cat", "w");
  mninit_(&in, &out, &save);
  alarm(60); /* It ends only if jiterate has not inherited the pipe. */
  pclose(plotter);
  alarm(0);
  for (double shift = 1; shift < 3; shift++) {
    double value, error, low, high;
    char name[11] = "";
    int number, index;
    for (number = 1; number <= 3; number++) mnparm_(&number, "x", &zero, &step, &zero, &zero, &flag);
    mncomd_(NULL, "SHOW PARAMETERS", &flag, NULL, 15);
    mnexcm_(fcn, "MIGRAD", NULL, &none, &flag, &shift);
    number = 3;
    mnpout_(&number, name, &value, &error, &low, &high, &index, 10);
    printf("FIT %d %s %.3f +- %.3f\n", flag, name, value, error);
  }
  printf("CALLS %d\n", calls);
  return 0;
}
