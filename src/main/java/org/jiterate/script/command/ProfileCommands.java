package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.script.print.Fortran.brief;
import static org.jiterate.script.print.Fortran.cell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.freehep.math.minuit.Point;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeRegion;
import org.jiterate.LagrangeScan;
import org.jiterate.LagrangeStatus;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.script.print.CharacterPlot;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.NameColumn;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.print.TermTables;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.MeasuredObservable;
import org.jiterate.script.state.Observables.Named;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;

/**
 * MINOS, MNCONTOUR and LAGRANGE. All three follow a profile of FCN, and do so by {@link
 * LagrangeCommand}: JMinuit's own MINOS and contours cannot start from a given covariance, print to
 * standard output, and go wrong at limits.
 */
final class ProfileCommands {
  private static final int MAX_RESTARTS = 10;
  private static final int MAX_CONTOUR_POINTS = 1000;

  private final Session session;
  private final CurrentFit fit;
  private final Printer out;

  ProfileCommands(Session session) {
    this.session = session;
    fit = session.fit;
    out = session.out;
  }

  void minos(CommandArguments arguments) {
    Minimizer.requireVariables(session);
    int calls = arguments.nextIsNumber() ? arguments.count(0) : 0;
    List<Integer> numbers = minosParameters(arguments);
    Optional<LagrangePoint> lower = measureMinos(numbers, calls);
    for (int restarts = 0; lower.isPresent() && restarts < MAX_RESTARTS; restarts++) {
      fit.moveTo(lower.get().parameters(), lower.get().fval());
      fit.forgetResults();
      ResultBlock.report(session, "MINOS", "NEW MINIMU", Layout.LIMITS);
      lower = measureMinos(numbers, calls);
    }
    int good = 0;
    boolean atLimit = false;
    for (int number : numbers) {
      LagrangeInterval interval = fit.findings().minos.get(number);
      String subject = "MINOS " + number;
      if (interval != null && interval.isValid()) {
        good++;
        atLimit |=
            interval.lowerStatus() == LagrangeStatus.AT_LIMIT
                || interval.upperStatus() == LagrangeStatus.AT_LIMIT;
        session.failures.makeGood(subject);
      } else {
        String cause = interval == null ? "new minima keep appearing" : describe(interval);
        session.fail(subject, "MINOS failed for " + fit.describe(number) + ": " + cause);
      }
    }
    // To MINUIT an end at a limit is a problem. It is a true answer, so the fit has not failed.
    String trouble = good == 0 ? "FAILURE" : "PROBLEMS";
    ResultBlock.reportWithMatrices(
        session,
        "MINOS",
        good == numbers.size() && !atLimit ? "SUCCESSFUL" : trouble,
        Layout.MINOS);
  }

  private List<Integer> minosParameters(CommandArguments arguments) {
    if (arguments.holdsOnlyZeros()) {
      return fit.variableNumbers();
    }
    List<Integer> numbers = new ArrayList<>();
    for (int number : arguments.parameters(session.warnings)) {
      if (!fit.get(number).isVariable()) {
        session.warnings.skip(fit.describe(number) + " is not variable");
      } else if (!numbers.contains(number)) {
        numbers.add(number);
      }
    }
    if (numbers.isEmpty()) {
      throw new Refusal("MINOS has no variable parameter to analyse");
    }
    return numbers;
  }

  /** Measures the intervals, up to a lower minimum if one is met. */
  private Optional<LagrangePoint> measureMinos(List<Integer> numbers, int calls) {
    LagrangeCommand command = lagrange(new Hessians(session).asStart());
    List<Named> parameters = numbers.stream().map(session.observables::parameter).toList();
    List<LagrangeInterval> intervals =
        intervals(calls > 0 ? command.withMaxCalls(calls) : command, parameters, 1);
    Optional<LagrangePoint> lower =
        intervals.stream().flatMap(interval -> interval.newMinimum().stream()).findFirst();
    for (int k = 0; k < numbers.size() && lower.isEmpty(); k++) {
      fit.findings().minos.put(numbers.get(k), intervals.get(k));
    }
    boolean wantsSilence = !session.prints(0) && !session.settings.warnings;
    if (lower.isEmpty() && !wantsSilence) {
      printNotes(intervals.stream().flatMap(each -> each.notes().stream()).distinct().toList());
    }
    return lower;
  }

  /** Asks for all intervals at once, so that none contradicts another. Two may have one name. */
  private static List<LagrangeInterval> intervals(
      LagrangeCommand command, List<Named> observables, double rise) {
    Map<String, ToDoubleFunction<double[]>> numbered = new LinkedHashMap<>();
    for (Named observable : observables) {
      numbered.put("%06d %s".formatted(numbered.size(), observable.name()), observable.function());
    }
    List<LagrangeInterval> intervals = List.copyOf(command.intervals(numbered, rise).values());
    StoppedException.checkInterrupt();
    return intervals;
  }

  /** Returns the valid points of the contour. */
  List<Point> contour(CommandArguments arguments) {
    Minimizer.requireVariables(session);
    List<Integer> pair = ScanCommands.pair(arguments, fit);
    int points = Math.max(4, arguments.count(20, MAX_CONTOUR_POINTS, "points"));
    arguments.end();
    Named x = session.observables.parameter(pair.get(0));
    Named y = session.observables.parameter(pair.get(1));
    LagrangeRegion region =
        lagrange(new Hessians(session).asStart()).region(x.function(), y.function(), 1, points);
    StoppedException.checkInterrupt();
    List<Point> boundary = region.boundary();
    out.blank();
    out.format(
        " MNCONTOUR FOUND%5d POINTS AT A RISE OF %s", boundary.size(), brief(fit.errorDef()));
    CharacterPlot plot = new CharacterPlot();
    boundary.forEach(point -> plot.add(point.first, point.second, '*'));
    plot.add(region.centre().first, region.centre().second, 'X');
    plot.print(session);
    out.format(" POINT %15s  %15s", x.name(), y.name());
    for (int i = 0; i < boundary.size(); i++) {
      Point point = boundary.get(i);
      out.cells(Fortran.i(i + 1, 6), Fortran.e(point.first, 16, 7), Fortran.e(point.second, 17, 7));
    }
    printNotes(region.notes());
    String subject = "MNCONTOUR " + pair;
    session.failures.makeGood(subject);
    region.points().stream()
        .map(LagrangeRegion.BoundaryPoint::status)
        .filter(status -> !status.isValid())
        .findFirst()
        .ifPresent(status -> session.fail(subject, "MNCONTOUR failed: " + status.description()));
    return boundary;
  }

  void lagrange(CommandArguments arguments) {
    boolean named = !arguments.isEmpty();
    List<Named> chosen =
        named
            ? List.of(session.observables.find(arguments.word()))
            : session.observables.requireSome();
    double rise = arguments.takes("DELTA") ? arguments.number() : Double.NaN;
    arguments.takes("SCAN");
    double[] lambdas = arguments.numbers();
    if (rise <= 0 || (rise > 0 && lambdas.length > 0)) {
      throw new Refusal("LAGRANGE takes either DELTA and a positive rise, or multipliers");
    }
    IterateResult start = new Hessians(session).asStart();
    List<Named> finite =
        chosen.stream()
            .filter(x -> ObservableCommands.isFinite(session, "LAGRANGE", x, start))
            .toList();
    LagrangeCommand command = lagrange(start);
    List<LagrangeInterval> intervals =
        lambdas.length == 0 ? intervals(command, finite, rise > 0 ? rise : 1) : List.of();
    for (int k = 0; k < finite.size(); k++) {
      Named observable = finite.get(k);
      MeasuredObservable central = ObservableCommands.record(session, observable, start);
      MeasuredObservable found =
          lambdas.length == 0
              ? report(observable, central, intervals.get(k))
              : scan(observable, central, command, lambdas);
      fit.findings().observables.merge(observable.name(), found, MeasuredObservable::updatedBy);
    }
  }

  private MeasuredObservable report(
      Named named, MeasuredObservable central, LagrangeInterval interval) {
    out.blank();
    out.format(" LAGRANGE INTERVAL AT A RISE OF %s", brief(interval.deltaChi2() * fit.errorDef()));
    out.line("      OBSERVABLE                   LINEAR          LAGRANGE ERRORS");
    out.line("  NO.   NAME        VALUE          ERROR      NEGATIVE      POSITIVE");
    String errors = cell(interval.linearError()) + cell(interval.lower()) + cell(interval.upper());
    out.line(
        new NameColumn(Stream.of(named.name()))
            .row(1, named.name(), cell(interval.value()), errors));
    out.format("%s%s, %d CALLS", " ".repeat(8), describe(interval), interval.calls());
    printTermRises(interval);
    printNotes(interval.notes());
    judge(named, List.of(interval.lowerEnd(), interval.upperEnd()));
    return central.withInterval(interval);
  }

  private void printTermRises(LagrangeInterval interval) {
    IterateResult hessian = fit.findings().hessian;
    if (hessian != null && !hessian.terms().isEmpty() && interval.isValid()) {
      out.line(" THE RISE OF EACH TERM'S CHI2 AT THE ENDS");
      TermTables.print(
          out,
          "  LOWER         UPPER",
          List.of(interval.lowerEnd().termRises(), interval.upperEnd().termRises()));
    }
  }

  private MeasuredObservable scan(
      Named named, MeasuredObservable central, LagrangeCommand command, double[] lambdas) {
    LagrangeScan scan = command.scan(named.function(), lambdas);
    StoppedException.checkInterrupt();
    out.blank();
    out.format(
        " LAGRANGE SCAN OF %s = %s +/- %s, WITH CHI2 = FCN / UP",
        named.name(), brief(scan.value()), brief(scan.linearError()));
    out.line("     LAMBDA          VALUE            FCN        DELTA CHI2     PARABOLA    STATUS");
    for (LagrangePoint point : scan.points()) {
      out.cells(
          cell(point.lambda()),
          Fortran.g(point.value(), 16, 7),
          Fortran.g(point.fval(), 16, 7),
          cell(point.deltaChi2()),
          cell(point.hessianDeltaChi2()),
          "  " + point.status().description());
    }
    out.line(" VERDICT: " + scan.verdict().name().replace('_', ' '));
    printNotes(scan.notes());
    judge(named, scan.points());
    return central.withScan(scan);
  }

  /** That an observable is unbounded is an answer, not a failure. */
  private void judge(Named named, List<LagrangePoint> points) {
    points.stream()
        .map(LagrangePoint::status)
        .filter(status -> !status.isValid() && status != LagrangeStatus.UNBOUNDED)
        .findFirst()
        .ifPresent(
            status ->
                session.fail(
                    named.subject("LAGRANGE"),
                    "LAGRANGE failed for " + quote(named.name()) + ": " + status.description()));
  }

  private static String describe(LagrangeInterval interval) {
    return "lower end: %s; upper end: %s"
        .formatted(interval.lowerStatus().description(), interval.upperStatus().description());
  }

  private void printNotes(List<String> notes) {
    notes.forEach(note -> out.line(" NOTE: " + note));
  }

  private LagrangeCommand lagrange(IterateResult start) {
    return command(session, start).withMinima(fit.findings().minima);
  }

  static LagrangeCommand command(Session session, IterateResult start) {
    return session
        .settings
        .lagrange
        .apply(session.lagrange.from(start))
        .withListener(session.fcn::countDirectCall);
  }
}
