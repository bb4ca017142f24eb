package org.jiterate.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jiterate.io.InputException;
import org.jiterate.worker.WorkerException;
import org.jiterate.worker.internal.CommandWords;
import org.jiterate.worker.internal.WorkerSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An FCN that is another program. */
final class WorkerOptions {
  /**
   * A terminal sends Ctrl-C to the workers too, and Java cannot start a process that ignores it.
   * This shell does only that; the command passes through as its arguments, untouched.
   */
  private static final List<String> IGNORING_CTRL_C =
      List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "sh");

  @Option(
      names = "--worker",
      paramLabel = "COMMAND",
      description = "A program that computes FCN; see jiterate shim. Each thread gets a copy.")
  private @Nullable String command;

  @Option(
      names = "--worker-timeout",
      paramLabel = "SECONDS",
      description = "The time limit for one call of a worker. Default: none.")
  private @Nullable Double timeout;

  @Nullable String command() {
    return command;
  }

  void check() {
    if (timeout != null && command == null) {
      throw new InputException("--worker-timeout needs --worker");
    }
    if (timeout != null && !(timeout > 0)) {
      throw new InputException("--worker-timeout must be a positive number, not " + timeout);
    }
  }

  /** Starts the workers, if there are any. At a prompt they outlive Ctrl-C, as the session does. */
  Optional<Subject> start(Work work, boolean atPrompt) {
    if (command == null) {
      return Optional.empty();
    }
    try {
      WorkerSettings settings = WorkerSettings.of(CommandWords.split(command));
      if (timeout != null) {
        settings = settings.withTimeLimit(Duration.ofNanos((long) Math.ceil(timeout * 1e9)));
      }
      if (atPrompt && Files.isExecutable(Path.of(IGNORING_CTRL_C.get(0)))) {
        settings =
            settings.withWords(
                Stream.concat(IGNORING_CTRL_C.stream(), settings.words().stream()).toList());
      }
      return Optional.of(new Subject(settings.name(), work.start(settings), Optional.empty()));
    } catch (IllegalArgumentException | WorkerException e) {
      throw new InputException("--worker: " + e.getMessage());
    }
  }
}
