package org.jiterate.script.print;

import static org.jiterate.script.print.Fortran.cell;

import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.FitMeasurements;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Session;

/** Prints MINUIT's result block, column for column, because other programs parse it. */
public final class ResultBlock {
  /** What the last two columns hold. */
  public enum Layout {
    LIMITS("      PHYSICAL LIMITS", "    NEGATIVE      POSITIVE"),
    INTERNAL_VALUES("    INTERNAL      INTERNAL", "    STEP SIZE       VALUE"),
    DERIVATIVES("       STEP         FIRST", "       SIZE      DERIVATIVE"),
    MINOS("        MINOS ERRORS", "   NEGATIVE      POSITIVE");

    private final String upperHeading;
    private final String lowerHeading;

    Layout(String upperHeading, String lowerHeading) {
      this.upperHeading = upperHeading;
      this.lowerHeading = lowerHeading;
    }

    /** Returns the layout of a command that has none of its own. */
    public static Layout of(Quality quality) {
      return switch (quality) {
        case NONE -> LIMITS;
        case APPROXIMATE -> INTERNAL_VALUES;
        case NOT_POSITIVE, ACCURATE -> DERIVATIVES;
      };
    }
  }

  private static final String BLANK = " ".repeat(14);

  private final Session session;
  private final CurrentFit fit;
  private final Printer out;

  /** Prints the session's fit to its output. */
  public ResultBlock(Session session) {
    this.session = session;
    fit = session.fit;
    out = session.out;
  }

  /** Records how a command ended, and prints the result block unless the script is quiet. */
  public static void report(Session session, String origin, String status, Layout layout) {
    session.fit.setStatus(origin, status, session.fcn.countInCommand());
    if (session.prints(0)) {
      new ResultBlock(session).print(layout);
    }
  }

  /** As {@link #report}, with the matrices at print level 1. */
  public static void reportWithMatrices(
      Session session, String origin, String status, Layout layout) {
    report(session, origin, status, layout);
    if (session.prints(1) && session.fit.covariance().isPresent()) {
      new MatrixTables(session).printCovariance();
    }
  }

  /** Prints the status and the table of parameters. */
  public void print(Layout layout) {
    if (layout == Layout.MINOS) {
      out.blank();
      out.line(" MINUIT TASK: " + session.settings.title);
    }
    printStatus();
    out.blank();
    out.cells(Fortran.left("  EXT PARAMETER", 29), errorHeading(layout), layout.upperHeading);
    out.cells("  NO.   NAME        VALUE          ERROR   ", layout.lowerHeading);
    NameColumn names = new NameColumn(fit.names().stream());
    fit.parameters().forEach((number, parameter) -> printRow(names, number, parameter, layout));
    if (fit.errorDef() != 1) {
      out.cells(" ".repeat(31), "ERR DEF=", Fortran.g(fit.errorDef(), 11, 3));
    }
  }

  /** Prints the two lines of status alone. */
  public void printStatus() {
    boolean isUnknown = Double.isNaN(fit.fval()) && !session.fcn.isAtHand();
    out.blank();
    out.cells(
        " FCN=" + (isUnknown ? Fortran.left("   unknown", 15) : Fortran.g(fit.fval(), 15, 7)),
        " FROM " + Fortran.left(fit.origin(), 8),
        "  STATUS=" + Fortran.left(fit.status(), 10),
        Fortran.i(fit.statusCalls(), 6) + " CALLS",
        Fortran.i(session.fcn.count(), 9) + " TOTAL");
    out.cells(
        " ".repeat(21),
        "EDM=" + (Double.isNaN(fit.edm()) ? "  unknown " : Fortran.e(fit.edm(), 10, 2)),
        "    STRATEGY=" + Fortran.i(session.settings.strategy, 2),
        " ".repeat(6) + fit.quality().text());
  }

  private String errorHeading(Layout layout) {
    return switch (fit.quality()) {
      case NONE -> " CURRENT GUESS";
      case APPROXIMATE, NOT_POSITIVE -> "  APPROXIMATE ";
      case ACCURATE -> layout == Layout.MINOS ? "    PARABOLIC " : BLANK;
    };
  }

  private void printRow(NameColumn names, int number, Parameter p, Layout layout) {
    if (!p.isVariable()) {
      String kind = p.kind() == Parameter.Kind.FIXED ? "     fixed    " : "   constant   ";
      out.line(names.row(number, p.name(), cell(p.value()), kind));
      return;
    }
    boolean atLimit = fit.quality() != Quality.NONE && Limits.isAtLimit(p);
    FitMeasurements.Derivative derivative = fit.findings().derivatives.get(number);
    String step = cell(derivative == null ? typicalStep(p) : derivative.step());
    String measured = derivative == null ? BLANK : cell(derivative.value());
    String last =
        switch (layout) {
          case LIMITS -> limit(p.lower()) + limit(p.upper());
          case INTERNAL_VALUES -> step + cell(Limits.internal(p, p.value()));
          case DERIVATIVES -> step + (atLimit ? "** at limit **" : measured);
          case MINOS -> minos(number);
        };
    out.line(names.row(number, p.name(), cell(p.value()), cell(p.error()), last));
    if (atLimit && layout != Layout.DERIVATIVES) {
      out.cells(" ".repeat(32), "WARNING -   - ABOVE PARAMETER IS AT LIMIT.");
    }
  }

  /** Returns ITERATE's step, or else the one from which the next command will start. */
  private double typicalStep(Parameter p) {
    double rise = fit.findings().installedHessian().map(IterateResult::deltaChi2).orElse(1.0);
    return Math.sqrt(rise) * p.step() / Limits.slope(p);
  }

  private String minos(int number) {
    LagrangeInterval interval = fit.findings().minos.get(number);
    return interval == null
        ? ""
        : end(interval.lowerStatus(), interval.lower())
            + end(interval.upperStatus(), interval.upper());
  }

  private static String end(LagrangeStatus status, double offset) {
    if (status == LagrangeStatus.AT_LIMIT) {
      return "   at limit   ";
    }
    return status.isValid() ? cell(offset) : BLANK;
  }

  private static String limit(double limit) {
    return Double.isFinite(limit) ? cell(limit) : BLANK;
  }
}
