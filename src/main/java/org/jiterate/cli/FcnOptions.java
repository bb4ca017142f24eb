package org.jiterate.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the function to minimise comes from. */
final class FcnOptions {
  @Option(
      names = "--function",
      paramLabel = "NAME",
      description = "A built-in test function; see jiterate list.")
  private @Nullable String function;

  @Option(
      names = "--fcn",
      paramLabel = "FILE.java|CLASS",
      description = "Your FCNBase: a source file, compiled on the spot, or a class's full name.")
  private @Nullable String fcn;

  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description = "The jars and directories that --fcn needs.")
  private @Nullable String classPath;

  @Mixin private final WorkerOptions worker = new WorkerOptions();

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A table; FCN is the chi2 of --model on it.")
  private @Nullable String data;

  /** Refuses options that contradict each other, or that would be ignored. */
  void check(@Nullable String functionArgument, DataOptions dataOptions) {
    if (Stream.of(functionArgument, function, fcn, worker.command(), data)
            .filter(Objects::nonNull)
            .count()
        > 1) {
      throw new InputException("give only one of a test function, --fcn, --worker and --data");
    }
    worker.check();
    if (classPath != null && fcn == null) {
      throw new InputException("--classpath needs --fcn");
    }
    if (data == null && dataOptions.isGiven()) {
      throw new InputException("--model and the options for tables need --data");
    }
  }

  Optional<String> data() {
    return Optional.ofNullable(data);
  }

  /** Returns the function of {@code --fcn}, {@code --worker} or {@code --function}. */
  Optional<Subject> subject(Work work, boolean atPrompt) {
    if (fcn == null) {
      return Optional.ofNullable(function)
          .map(Subject::ofTestFunction)
          .or(() -> worker.start(work, atPrompt));
    }
    return Optional.of(
        Subject.of(FcnClass.load(fcn, classPath == null ? List.of() : ClassPath.parse(classPath))));
  }
}
