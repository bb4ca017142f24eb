package org.jiterate.worker.internal;

import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How workers are started.
 *
 * @param words the program and its arguments
 * @param name what messages call it
 * @param processes how many copies run
 * @param timeLimit the longest that a call may take, if there is a limit
 * @param directory the working directory, unless it is ours
 * @param output takes their printing
 * @param errors takes their standard error, and our warnings
 */
public record WorkerSettings(
    List<String> words,
    String name,
    int processes,
    @Nullable Duration timeLimit,
    @Nullable Path directory,
    Appendable output,
    Appendable errors) {
  /** Returns the defaults for a program, refusing an empty command. */
  public static WorkerSettings of(List<String> words) {
    if (words.isEmpty() || words.get(0).isEmpty()) {
      throw new IllegalArgumentException("the worker's command is empty");
    }
    Writer nowhere = Writer.nullWriter();
    return new WorkerSettings(
        List.copyOf(words), String.join(" ", words), 1, null, null, nowhere, nowhere);
  }

  /** Returns these settings with other words, under the same name. */
  public WorkerSettings withWords(List<String> newWords) {
    return new WorkerSettings(newWords, name, processes, timeLimit, directory, output, errors);
  }

  /** Returns these settings with another number of processes. */
  public WorkerSettings withProcesses(int count) {
    return new WorkerSettings(words, name, count, timeLimit, directory, output, errors);
  }

  /** Returns these settings with another time limit. */
  public WorkerSettings withTimeLimit(@Nullable Duration limit) {
    return new WorkerSettings(words, name, processes, limit, directory, output, errors);
  }

  /** Returns these settings with another directory. */
  public WorkerSettings withDirectory(Path path) {
    return new WorkerSettings(words, name, processes, timeLimit, path, output, errors);
  }

  /** Returns these settings with other places for what is printed. */
  public WorkerSettings withOutput(Appendable newOutput, Appendable newErrors) {
    return new WorkerSettings(words, name, processes, timeLimit, directory, newOutput, newErrors);
  }
}
