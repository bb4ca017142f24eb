package org.jiterate.script;

import org.freehep.math.minuit.FCNBase;

/** Everything that lasts from one command to the next. */
final class Session {
  final Settings settings = new Settings();
  final Fit fit = new Fit();
  final Failures failures = new Failures();
  final Printer out;
  final Warnings warnings;
  final UserFcn fcn;
  final Observables observables;

  /** Whether END has closed a data block, whose result stands until the next one begins. */
  boolean blockEnded;

  Session(FCNBase function, Appendable output) {
    out = new Printer(output);
    warnings = new Warnings(out, settings);
    fcn = new UserFcn(function, fit, settings);
    observables = new Observables(fit, fcn);
  }

  /** Returns FCN at the present parameters, calling it only if that is not known. */
  double fval() {
    if (Double.isNaN(fit.fval())) {
      fit.setFval(fcn.value(fit.point()));
    }
    return fit.fval();
  }

  /** Returns whether the print level is at least this. */
  boolean prints(int level) {
    return settings.printLevel >= level;
  }

  /** Records that the present command failed, and says so at every print level. */
  void fail(String subject, String reason) {
    failures.add(subject, warnings.place().locate(reason));
    out.line(" " + reason);
  }

  /** Records how a command ended, and prints the result block unless the script is quiet. */
  void report(String origin, String status, ResultBlock.Layout layout) {
    fit.setStatus(origin, status, fcn.countInCommand());
    if (prints(0)) {
      new ResultBlock(this).print(layout);
    }
  }

  /** As {@link #report}, with the matrices at print level 1. */
  void reportWithMatrices(String origin, String status, ResultBlock.Layout layout) {
    report(origin, status, layout);
    if (prints(1) && fit.covariance().isPresent()) {
      new MatrixTables(this).printCovariance();
    }
  }
}
