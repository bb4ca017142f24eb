package org.jiterate.cli;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every fitting command has. */
final class WorkOptions {
  @Option(names = "--json", description = "Print only the result, as JSON, on standard output.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Write index.html, figures in SVG and PDF, and results.json there.")
  @Nullable Path report;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Make FCN calls on N threads; the result is the same. Default: 1.")
  int threads = 1;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Keep every FCN value there, so that the same command resumes after a crash.")
  @Nullable Path checkpoint;

  @Option(
      names = "--accuracy",
      paramLabel = "SHARE",
      description = "How nearly right ITERATE's errors must be, as 0.005 or 0.5%%. Default: 2%%.")
  private @Nullable String accuracy;

  /** Returns the share that {@code --accuracy} gives, if it does. */
  OptionalDouble accuracy() {
    return accuracy == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Shares.parse("--accuracy", accuracy, "0.01 or 1%"));
  }
}
