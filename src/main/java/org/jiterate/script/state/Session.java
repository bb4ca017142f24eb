package org.jiterate.script.state;

import org.freehep.math.minuit.FCNBase;

/** Everything that lasts from one command to the next. */
public final class Session {
  public final Settings settings = new Settings();
  public final CurrentFit fit = new CurrentFit();
  public final StandingFailures failures = new StandingFailures();
  public final Printer out;
  public final Warnings warnings;
  public final UserFcn fcn;
  public final Observables observables;

  /** Whether END has closed a data block, whose result stands until the next one begins. */
  public boolean blockEnded;

  /** Makes a session with no parameters and the initial settings. */
  public Session(FCNBase function, Appendable output) {
    out = new Printer(output);
    warnings = new Warnings(out, settings);
    fcn = new UserFcn(function, fit, settings);
    observables = new Observables(fit, fcn);
  }

  /** Returns FCN at the present parameters, calling it only if that is not known. */
  public double fval() {
    if (Double.isNaN(fit.fval())) {
      fit.setFval(fcn.value(fit.point()));
    }
    return fit.fval();
  }

  /** Returns whether the print level is at least this. */
  public boolean prints(int level) {
    return settings.printLevel >= level;
  }

  /** Records that the present command failed, and says so at every print level. */
  public void fail(String subject, String reason) {
    failures.add(subject, warnings.place().locate(reason));
    out.line(" " + reason);
  }
}
