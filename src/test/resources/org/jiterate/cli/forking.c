/* A program that forks itself, once before its own fit and twice after it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef void fcn_type(int *, double *, double *, double *, int *, void *);
void mninit_(int *, int *, int *);
void mnpars_(const char *, int *, int);
void mncomd_(fcn_type *, const char *, int *, void *, int);
void mnpout_(int *, char *, double *, double *, double *, double *, int *, int);

static void fcn(int *npar, double *grad, double *f, double *x, int *flag, void *futil) {
  if (*flag == 1) puts("FLAG 1");
  *f = (x[0] - 3) * (x[0] - 3);
}

static void command(const char *text) {
  int flag;
  mncomd_(fcn, text, &flag, NULL, strlen(text));
}

static void define(void) {
  int in = 5, out = 6, save = 7, flag;
  mninit_(&in, &out, &save);
  mnpars_("1 'x' 0 1", &flag, 9);
}

static void fit(const char *who) {
  double value, error, low, high;
  char name[10];
  int number = 1, index;
  command("MIGRAD");
  mnpout_(&number, name, &value, &error, &low, &high, &index, 10);
  printf("%s %.2f +- %.2f\n", who, value, error);
}

static void fit_in_fork(const char *who, int starts_afresh) {
  int status;
  fflush(stdout);
  if (fork() == 0) {
    if (starts_afresh) define();
    fit(who);
    exit(0);
  }
  wait(&status);
  printf("status %d\n", WEXITSTATUS(status));
}

int main(void) {
  define();
  command("CALL FCN 1");
  command("SET ERRORDEF 4");
  fit_in_fork("child", 0);
  fit("parent");
  fit_in_fork("late", 0);
  fit_in_fork("fresh", 1);
  return 0;
}
