/*
 * Link this file in place of the MINUIT library, and run the program as before:
 *
 *     jiterate shim > shim.c
 *     gfortran -O2 fit.f shim.c -o fit
 *     ./fit < fit.minuit
 *
 * The program starts jiterate as its child, which does the fits, with ITERATE's errors. A program
 * that only calls MINUIT can also be jiterate's worker:
 *
 *     jiterate run fit.minuit --worker ./fit --threads 2
 *
 * It compiles as C99 or C++ on POSIX systems. docs/workers.md has the settings and the protocol.
 * Reals are DOUBLE PRECISION. The routines that end in _ have the calling sequences of MINUIT's
 * reference manual, but for JTTERM and JTOBS, which are jiterate's own.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#ifdef __APPLE__
#define _DARWIN_C_SOURCE
#include <xlocale.h>
#endif
#ifdef __linux__
#include <sys/prctl.h>
#endif
#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The jiterate that printed this file. The environment variable JITERATE names another. */
static const char *const PRINTED_BY[] = {"jiterate", NULL};

/* Compile with -DJITERATE_GRADIENT to offer a worker's derivatives without SET GRADIENT. */
#ifdef JITERATE_GRADIENT
#define GRADIENT "GRADIENT"
#else
#define GRADIENT "GRADIENT_ON_REQUEST"
#endif

#include "lines.c"
#include "libraries.c"
#include "units.c"
#include "fcn.c"
#include "cards.c"
#include "worker.c"
#include "forks.c"
#include "child.c"
#include "preparation.c"
#include "master.c"
#include "arguments.c"
#include "routines.c"
#include "questions.c"

#ifdef __cplusplus
}
#endif
