package org.jiterate.worker.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last lines that a worker has printed, for the message if it fails. */
final class Transcript {
  private static final int MOST_LINES = 12;
  private static final int LONGEST_LINE = 200;

  private final Deque<String> lines = new ArrayDeque<>();

  synchronized void add(String line) {
    if (line.isBlank()) {
      return;
    }
    if (lines.size() == MOST_LINES) {
      lines.removeFirst();
    }
    lines.addLast(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line);
  }

  synchronized List<String> lines() {
    return lines.stream().map(line -> line.replaceAll("\\p{Cc}", " ").stripTrailing()).toList();
  }
}
