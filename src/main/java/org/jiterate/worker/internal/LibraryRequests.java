package org.jiterate.worker.internal;

import static org.jiterate.worker.internal.FitQuestions.reply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.Diagnostic;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.script.state.FitContext;
import org.jspecify.annotations.Nullable;

/**
 * The requests of a program that has found its minimum by itself, as the Python module's users
 * have. The reply comes after lines that hold the result.
 */
final class LibraryRequests {
  /** The change of FCN at the minimum, in UP, above which it is another function. */
  private static final double MOST_CHANGE = 0.01;

  /** The same in standard deviations of its noise. */
  private static final double MOST_CHANGE_BY_NOISE = 10;

  private record Measured(IterateResult result, LagrangeCommand lagrange) {}

  private final ProgramCalls calls;
  private final WorkerPool fcn;
  private final List<Parameter> parameters = new ArrayList<>();
  private @Nullable Measured last;

  LibraryRequests(ProgramCalls calls) {
    this.calls = calls;
    fcn = new WorkerPool(calls);
  }

  /** Adds a parameter for the next ITERATE. */
  void addParameter(RequestFields request) {
    Parameter.Kind kind = request.truth() ? Parameter.Kind.FIXED : Parameter.Kind.VARIABLE;
    List<Double> numbers = request.numbers(4);
    parameters.add(
        new Parameter(
            request.rest(), numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3), kind));
  }

  /** Serves ITERATE or INTERVAL. What the commands refuse is the program's to hear. */
  String serve(RequestFields request) {
    try {
      return request.name().equals("ITERATE") ? iterate(request) : interval(request);
    } catch (IllegalArgumentException e) {
      return line("REFUSED", e.getMessage()) + reply(0);
    }
  }

  private String iterate(RequestFields request) {
    List<Parameter> start = List.copyOf(parameters);
    parameters.clear();
    last = null;
    double errorDef = request.number();
    double accuracy = request.number();
    IterateCommand command = new IterateCommand().withErrorDef(errorDef);
    MnUserParameterState state = startWithCovariance(start, request);
    fcn.setContext(FitContext.of(start, errorDef));
    fcn.forgetFunction(Parameter.values(start));
    IterateResult result =
        (accuracy == 0 ? command : command.withAccuracy(accuracy)).run(fcn, state);
    last = new Measured(result, new LagrangeCommand(fcn, result));
    return describe(result) + reply(result.isAccurate() ? 1 : 0, result.fval(), result.calls());
  }

  /** The rest of the request is the variables' covariance, if the program has one. */
  private static MnUserParameterState startWithCovariance(
      List<Parameter> start, RequestFields request) {
    if (!request.hasMore()) {
      return States.start(start);
    }
    int n = (int) start.stream().filter(Parameter::isVariable).count();
    double[][] covariance = new double[n][n];
    for (double[] row : covariance) {
      Arrays.setAll(row, column -> request.number());
    }
    return States.start(start, covariance);
  }

  private static String describe(IterateResult result) {
    StringBuilder text = new StringBuilder();
    text.append(line("VALUES", joined(result.values())));
    text.append(line("ERRORS", joined(result.errors())));
    for (String name : result.names()) {
      double[] row =
          result.names().stream().mapToDouble(other -> result.covariance(name, other)).toArray();
      text.append(line("COVARIANCE", joined(row)));
    }
    for (Diagnostic diagnostic : result.diagnostics()) {
      text.append(line("DIAGNOSTIC", diagnostic.kind() + " " + diagnostic.message()));
    }
    result.toString().lines().forEach(shown -> text.append(line("TEXT", shown)));
    return text.toString();
  }

  private String interval(RequestFields request) {
    Measured measured = last;
    if (measured == null) {
      throw new ProtocolViolation("asked for an INTERVAL before ITERATE");
    }
    double rise = request.number();
    requireSameFunction(measured.result(), request.number());
    LagrangeInterval interval = measured.lagrange().interval(this::observable, rise);
    StringBuilder text = new StringBuilder();
    text.append(
        line(
            "ENDS",
            "Lower end: %s. Upper end: %s."
                .formatted(
                    interval.lowerStatus().description(), interval.upperStatus().description())));
    interval.notes().forEach(note -> text.append(line("NOTE", note)));
    return text + reply(interval.isValid() ? 1 : 0, interval.lower(), interval.upper());
  }

  private void requireSameFunction(IterateResult result, double minimum) {
    double now = fcn.valueOf(result.values());
    double allowed = Math.max(MOST_CHANGE, MOST_CHANGE_BY_NOISE * result.noise());
    if (Math.abs(now - minimum) > allowed * result.errorDef()) {
      throw new IllegalArgumentException(
          "The function has changed since ITERATE: its minimum was %s, and now it gives %s"
              .formatted(minimum, now));
    }
  }

  private double observable(double[] point) {
    return WorkerNumbers.number(
        calls.ask("OBSERVE " + joined(point), "while it computed an observable"));
  }

  private static String joined(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  private static String line(String word, @Nullable String text) {
    return word + " " + String.valueOf(text).replaceAll("\\p{Cc}", " ") + "\n";
  }
}
