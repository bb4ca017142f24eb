package org.jiterate.worker;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A worker could not start, ended, answered nonsense or passed its time limit. The message names
 * the cause and the point in its first line, and the worker's last lines of output follow.
 */
public final class WorkerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the cause in one line, and the worker's last lines of output. */
  public WorkerException(String summary, List<String> lastLines) {
    super(
        lastLines.isEmpty()
            ? summary
            : lastLines.stream()
                .collect(Collectors.joining("\n  | ", summary + "; its last output:\n  | ", "")));
  }
}
