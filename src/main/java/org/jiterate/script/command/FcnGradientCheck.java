package org.jiterate.script.command;

import org.jiterate.jminuit.Parameter;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.state.Session;
import org.jiterate.script.state.Settings;
import org.jiterate.script.state.Settings.Gradient;

/** Compares FCN's own derivatives with differences, before their first use. */
final class FcnGradientCheck {
  /** The difference step, in errors. */
  private static final double STEP = 1e-3;

  private static final double TOLERANCE = 0.01;

  static final String NO_GRADIENT =
      "SET GRADIENT needs an FCNGradientBase, or a worker that declares a gradient";

  private FcnGradientCheck() {}

  /** Returns whether FCN has the derivatives that SET GRADIENT asks for, and else undoes that. */
  static boolean hasGradient(Session session) {
    session.fcn.start();
    if (!session.fcn.hasGradient()) {
      session.settings.gradient = Gradient.OFF;
    }
    return session.settings.gradient != Gradient.OFF;
  }

  /** Returns whether FCN's derivatives are to be used; wrong ones are switched off. */
  static boolean allowsGradient(Session session) {
    Settings settings = session.settings;
    if (settings.gradient != Gradient.OFF && !hasGradient(session)) {
      session.warnings.skip(NO_GRADIENT);
    }
    if (settings.gradient == Gradient.TO_BE_CHECKED) {
      double[] gradient = session.fcn.gradient(session.fit.point());
      settings.gradient = Gradient.OFF;
      for (int number : session.fit.variableNumbers()) {
        if (!agrees(session, number, gradient[number - 1])) {
          return false;
        }
      }
      settings.gradient = Gradient.ON;
    }
    return settings.gradient == Gradient.ON;
  }

  private static boolean agrees(Session session, int number, double claimed) {
    double step = session.fit.get(number).step();
    double near = difference(session, number, STEP * step);
    double far = difference(session, number, 2 * STEP * step);
    double allowed =
        TOLERANCE * (Math.abs(near) + STEP * session.fit.errorDef() / step)
            + 4 * Math.abs(far - near);
    if (Math.abs(claimed - near) > allowed || !Double.isFinite(claimed)) {
      session.warnings.skip(
          "FCN's derivative for %s is %s, but differences give %s; its gradient is not used"
              .formatted(
                  session.fit.describe(number), Fortran.brief(claimed), Fortran.brief(near)));
      return false;
    }
    return true;
  }

  private static double difference(Session session, int number, double step) {
    Parameter parameter = session.fit.get(number);
    double[] above = session.fit.point();
    double[] below = session.fit.point();
    above[number - 1] = parameter.clamp(parameter.value() + step);
    below[number - 1] = parameter.clamp(parameter.value() - step);
    return (session.fcn.value(above) - session.fcn.value(below))
        / (above[number - 1] - below[number - 1]);
  }
}
