package org.jiterate.script.command;

import java.nio.file.Path;
import java.util.Objects;
import org.jiterate.jminuit.Engine;
import org.jiterate.script.parse.Option;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.MatrixTables;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;
import org.jiterate.script.state.Settings;

/** SHOW, which prints at every print level. */
final class ShowCommands {
  private final Session session;
  private final Settings settings;
  private final Input input;

  ShowCommands(Session session, Input input) {
    this.session = session;
    this.input = input;
    settings = session.settings;
  }

  void show(Option option) {
    switch (option) {
      case PARAMETER -> showParameters();
      case LIMITS -> block().print(Layout.LIMITS);
      case MINOS -> block().print(Layout.MINOS);
      case FCNVALUE -> showValue();
      case COVARIANCE -> new MatrixTables(session).printCovariance();
      case CORRELATIONS -> new MatrixTables(session).printCorrelations();
      case EIGENVALUES -> new MatrixTables(session).printEigenvalues();
      case OBSERVABLES -> new ObservableCommands(session).show();
      default -> session.out.line(" " + setting(option));
    }
  }

  private void showValue() {
    if (session.fcn.isAtHand()) {
      session.fingerprint.check();
    }
    block().printStatus();
  }

  private void showParameters() {
    ResultBlock block = block();
    Layout layout = Layout.of(session.fit.quality());
    boolean lacksDerivatives =
        layout == Layout.DERIVATIVES && session.fit.findings().derivatives.isEmpty();
    if (lacksDerivatives && session.fcn.isAtHand()) {
      ObservedFcn fcn = new ObservedFcn(session, false);
      fcn.completeDerivatives(Long.MAX_VALUE);
      fcn.keepDerivatives();
    }
    block.print(layout);
  }

  private ResultBlock block() {
    if (session.fit.parameters().isEmpty()) {
      throw new Refusal("no parameters are defined");
    }
    session.fval();
    return new ResultBlock(session);
  }

  private String setting(Option option) {
    return switch (option) {
      case ERRORDEF ->
          "ERRORS CORRESPOND TO FUNCTION CHANGE OF " + Fortran.brief(session.fit.errorDef());
      case STRATEGY -> "NOW USING STRATEGY " + settings.strategy;
      case PRINTOUT -> "CURRENT PRINTOUT LEVEL IS " + settings.printLevel;
      case GRADIENT, NOGRADIENT ->
          settings.gradient == Settings.Gradient.OFF
              ? "NOGRAD IS SET. DERIVATIVES NOT COMPUTED IN FCN."
              : "GRAD IS SET. USER COMPUTES DERIVATIVES IN FCN.";
      case EPSMACHINE ->
          "FLOATING-POINT NUMBERS ASSUMED ACCURATE TO "
              + Fortran.brief(settings.precision > 0 ? settings.precision : 4 * Math.ulp(1.0));
      case ACCURACY -> accuracy();
      case TITLE -> "TITLE OF CURRENT TASK IS: " + settings.title;
      case INPUT -> "INPUT NOW BEING READ FROM " + input.name();
      case OUTPUT ->
          "OUTPUT NOW GOES TO "
              + session.out.file().map(Path::toString).orElse("UNIT " + outputUnit());
      case WIDTH -> "PAGE WIDTH IS SET TO " + settings.width + " COLUMNS";
      case LINES -> "PAGE LENGTH IS SET TO " + settings.lines + " LINES";
      case PAGE -> "PAGE THROW CARRIAGE CONTROL = " + settings.page;
      case RANDOM -> "RANDOM NUMBER SEED = " + settings.seed;
      case WARNINGS, NOWARNINGS ->
          "WARNING MESSAGES ARE " + (settings.warnings ? "REPORTED" : "SUPPRESSED");
      case BATCH, INTERACTIVE -> (settings.interactive ? "INTERACTIVE" : "BATCH") + " MODE";
      case DEBUG, NODEBUG -> "DEBUG SWITCHES ON: " + settings.debug;
      case VERSION ->
          "THIS IS jminuit-iterate %s, ON THE ENGINE: %s".formatted(version(), Engine.name());
      default -> throw new IllegalStateException(option + " is not a setting");
    };
  }

  private String accuracy() {
    if (settings.accuracy > 0) {
      return "ITERATE AIMS AT ERRORS THAT ARE RIGHT TO " + Fortran.brief(settings.accuracy);
    }
    return settings.iteratesByDefault
        ? "NO ACCURACY IS SET. AFTER MIGRAD AND FOR HESSE, ITERATE AIMS AT "
            + Fortran.brief(settings.unaskedAccuracy())
        : "NO ACCURACY IS SET. ITERATE KEEPS ITS DEFAULT, OR THAT OF --accuracy.";
  }

  private int outputUnit() {
    return session.units == null ? 6 : session.units.outputUnit();
  }

  private static String version() {
    String version = ShowCommands.class.getPackage().getImplementationVersion();
    return Objects.requireNonNullElse(version, "(unreleased)");
  }
}
