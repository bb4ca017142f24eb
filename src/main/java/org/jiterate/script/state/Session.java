package org.jiterate.script.state;

import org.freehep.math.minuit.FCNBase;
import org.jspecify.annotations.Nullable;

/** Everything that lasts from one command to the next. */
public final class Session {
  public final Settings settings = new Settings();
  public final CurrentFit fit = new CurrentFit();
  public final StandingFailures failures = new StandingFailures();
  public final Printer out;
  public final Warnings warnings;
  public final UserFcn fcn;
  public final Observables observables;
  public final StandingLagrange lagrange;
  public final FcnFingerprint fingerprint;

  /** The units of a program that calls MINUIT's routines; null if there is no such program. */
  public final @Nullable FortranUnits units;

  /** Whether END has closed a data block, whose result stands until the next one begins. */
  public boolean blockEnded;

  /** Makes a session with no parameters and the initial settings. */
  public Session(FCNBase function, Appendable output) {
    out = new Printer(output);
    warnings = new Warnings(out, settings);
    fcn = new UserFcn(function, fit, settings);
    observables = new Observables(fit, fcn);
    lagrange = new StandingLagrange(fcn, settings);
    fingerprint = new FcnFingerprint(fit, fcn);
    units = function instanceof Program program ? program.units() : null;
  }

  /** Returns whether a program gives the commands, and may change FCN between them. */
  public boolean servesProgram() {
    return units != null;
  }

  /**
   * Says that the program has had the chance to change FCN. The fingerprint can vouch for it near
   * the minimum, but not at the far points of a Lagrange search.
   */
  public void doubtFcn() {
    fingerprint.doubt();
    lagrange.forget();
  }

  /** Begins a data block: the settings stay, and the fit goes. */
  public void beginBlock() {
    blockEnded = false;
    failures.closeBlock();
    fit.clear();
    fcn.reset(true);
    observables.forgetFormulas();
  }

  /** Returns FCN at the present parameters, calling it only if that is not known and it can. */
  public double fval() {
    if (Double.isNaN(fit.fval()) && fcn.isAtHand()) {
      fcn.start(); // It may define further parameters.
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
