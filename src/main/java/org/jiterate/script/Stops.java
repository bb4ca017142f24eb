package org.jiterate.script;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.FcnException;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptResult.Outcome;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.state.Observables;

/** Words the failures of the user's code for the user. */
final class Stops {
  private static final Pattern OUT_OF_BOUNDS =
      Pattern.compile("Index (\\d{1,9}) out of bounds for length (\\d{1,9})");

  private static final int MOST_VALUES_SHOWN = 8;

  private Stops() {}

  /** Returns what ends the run after FCN has thrown. */
  static RuntimeException of(FcnException failure, ScriptLine line) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    if (cause instanceof Observables.Failure ofObservable) {
      return of(ofObservable, line);
    }
    return cause instanceof CheckpointException checkpoint
        ? checkpoint
        : of("FCN", failure.point(), cause, line);
  }

  /** Returns what ends the run after an observable has thrown. */
  static ScriptException of(Observables.Failure failure, ScriptLine line) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    return of("the observable " + InputException.quote(failure.name), failure.point, cause, line);
  }

  private static ScriptException of(
      String culprit, double[] point, Throwable cause, ScriptLine line) {
    if (cause instanceof InputException) {
      return new ScriptException(
          Outcome.BAD_INPUT, line.locate(String.valueOf(cause.getMessage())), cause);
    }
    int wanted = parameterBeyond(point, cause);
    if (wanted > 0) {
      String message =
          "%s reads parameter %s (element %s of its array), but the script defines none beyond %s"
              .formatted(culprit, wanted, wanted - 1, point.length);
      return new ScriptException(Outcome.BAD_INPUT, line.locate(message), cause);
    }
    String values =
        Arrays.stream(point)
            .limit(MOST_VALUES_SHOWN)
            .mapToObj(Double::toString)
            .collect(
                Collectors.joining(", ", "[", point.length > MOST_VALUES_SHOWN ? ", ...]" : "]"));
    return new ScriptException(
        Outcome.FCN_FAILED,
        line.locate(culprit + " failed at " + values + ": " + cause + thrownAt(cause)),
        cause);
  }

  /** Returns the number of the parameter that was read past the array's end, or else 0. */
  static int parameterBeyond(double[] point, Throwable cause) {
    Matcher bounds = OUT_OF_BOUNDS.matcher(String.valueOf(cause.getMessage()));
    boolean isOurArray =
        cause instanceof ArrayIndexOutOfBoundsException
            && bounds.matches()
            && Integer.parseInt(bounds.group(2)) == point.length;
    return isOurArray ? Integer.parseInt(bounds.group(1)) + 1 : 0;
  }

  /** Returns the first place outside Java's own modules, which saves the user a stack trace. */
  private static String thrownAt(Throwable cause) {
    return Arrays.stream(cause.getStackTrace())
        .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
        .findFirst()
        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElse("");
  }
}
