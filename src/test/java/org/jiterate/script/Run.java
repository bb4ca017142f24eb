package org.jiterate.script;

import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.io.FortranNumbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/** A runner with its output, for tests. */
final class Run {
  /** Minimum 10 at (1, 2); covariance [[1, 1], [1, 5]]. */
  static final FCNBase BOWL = p -> 10 + square(p[0] - 1) + square((p[1] - p[0] - 1) / 2);

  static final String BOWL_PARAMETERS = "bowl\n1 'a' 0 0.1\n2 'b' 0 0.1\n\n";

  final StringBuilder output = new StringBuilder();
  final ScriptRunner runner;

  Run(FCNBase fcn) {
    runner = new ScriptRunner(fcn, output);
  }

  static Run of(FCNBase fcn, String script) {
    Run run = new Run(fcn);
    run.script(script);
    return run;
  }

  static Run bowl(String commands) {
    return of(BOWL, BOWL_PARAMETERS + commands);
  }

  static double square(double x) {
    return x * x;
  }

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  ScriptResult script(String text) {
    return runner.run(stream(text), "test");
  }

  /** Runs commands, and returns the lines that they print. */
  List<String> printed(String commands) {
    int start = output.length();
    runner.execute(commands);
    return output.substring(start).lines().filter(line -> !line.startsWith(" **")).toList();
  }

  ScriptResult result() {
    return runner.result();
  }

  MnUserParameterState state() {
    return result().state();
  }

  List<Parameter> parameters() {
    return States.parameters(state());
  }

  double[][] covariance() {
    return States.covariance(state()).orElseThrow();
  }

  String text() {
    return output.toString();
  }

  /** Returns the last line printed that starts so. */
  String line(String start) {
    return text().lines().filter(line -> line.startsWith(start)).reduce((a, b) -> b).orElseThrow();
  }

  /** Returns the number in these columns, counted from 1. */
  static double number(String line, int first, int last) {
    return FortranNumbers.parse(line.substring(first - 1, Math.min(last, line.length())))
        .orElseThrow();
  }
}
