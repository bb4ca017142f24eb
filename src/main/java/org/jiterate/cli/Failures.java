package org.jiterate.cli;

import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.FcnException;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jiterate.script.ScriptException;
import org.jiterate.script.ScriptResult;
import org.jiterate.worker.WorkerException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever has ended a command into one line and an exit code. */
final class Failures {
  private static final int LONGEST_CHAIN = 10;

  private record Failure(int code, String message, boolean isOfWorker) {
    Failure(int code, String message) {
      this(code, message, false);
    }
  }

  private Failures() {}

  static int report(Throwable thrown, Console console) {
    Failure failure = describe(thrown);
    // Ctrl-C ends the workers too, which is no news to the user.
    if (isShuttingDown()) {
      return failure.code();
    }
    boolean hasLines = thrown instanceof SourceCompiler.Failure || failure.isOfWorker();
    console
        .err()
        .println(
            "jiterate: "
                + (hasLines ? failure.message() : failure.message().replaceAll("\\p{Cc}+", " ")));
    if (Boolean.getBoolean("jiterate.trace")) {
      thrown.printStackTrace(console.err());
    }
    return failure.code();
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  private static Failure describe(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = thrown; t != null && chain.size() < LONGEST_CHAIN; t = t.getCause()) {
      chain.add(t);
    }
    if (thrown instanceof ParameterException mistake) {
      return new Failure(ExitCode.BAD_INPUT, usageMistake(mistake));
    }
    for (Throwable link : chain) {
      if (isBadInput(link)) {
        return new Failure(ExitCode.BAD_INPUT, String.valueOf(link.getMessage()));
      }
      if (link instanceof WorkerException) {
        return new Failure(ExitCode.FAILED_FIT, String.valueOf(link.getMessage()), true);
      }
      if (link instanceof OutOfMemoryError) {
        return new Failure(ExitCode.BROKEN, "out of memory; allow more, as in JAVA_OPTS=-Xmx8g");
      }
    }
    Throwable root = chain.get(chain.size() - 1);
    if (thrown instanceof ScriptException) {
      return ofFcn(String.valueOf(thrown.getMessage()), root);
    }
    if (thrown instanceof FcnException) {
      return ofFcn(thrown.getMessage() + placeInUsersCode(root), root);
    }
    if (thrown instanceof Error) {
      // The library lets an Error from FCN pass as it is.
      return ofFcn("stopped by " + thrown + placeInUsersCode(root), root);
    }
    return new Failure(
        ExitCode.BROKEN, "unexpected " + thrown + " (JAVA_OPTS=-Djiterate.trace=true shows where)");
  }

  private static boolean isBadInput(Throwable thrown) {
    return thrown instanceof InputException
        || thrown instanceof CheckpointException
        || thrown instanceof InvalidPathException
        || thrown instanceof SourceCompiler.Failure
        || (thrown instanceof ScriptException script
            && script.outcome() == ScriptResult.Outcome.BAD_INPUT);
  }

  private static Failure ofFcn(String message, Throwable root) {
    if (root instanceof ClassNotFoundException) {
      return new Failure(ExitCode.BAD_INPUT, message + "; is --classpath complete?");
    }
    return root instanceof ArrayIndexOutOfBoundsException
        ? new Failure(ExitCode.BAD_INPUT, message + "; does FCN need more parameters?")
        : new Failure(ExitCode.FAILED_FIT, message);
  }

  private static String placeInUsersCode(Throwable root) {
    return Arrays.stream(root.getStackTrace())
        .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
        .findFirst()
        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElse("");
  }

  private static String usageMistake(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    String help = " (see " + command.getCommandSpec().qualifiedName() + " --help)";
    if (!(mistake instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return mistake.getMessage() + help;
    }
    String word = unmatched.getUnmatched().get(0);
    boolean isOption = word.startsWith("-");
    String what = command.getSubcommands().isEmpty() ? "unexpected argument " : "unknown command ";
    return (isOption ? "unknown option " : what)
        + InputException.quote(word)
        + Suggestions.hint(
            word.replaceFirst("=.*", ""),
            isOption
                ? command.getCommandSpec().optionsMap().keySet()
                : command.getSubcommands().keySet())
        + help;
  }
}
