package org.jiterate.worker.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** The last lines that a worker has printed, for the message if it fails. */
final class Transcript {
  private static final int MOST_LINES = 20;
  private static final int LONGEST_LINE = 200;

  /** gfortran's backtrace has many of these, which would push out the line that names the error. */
  private static final Pattern UNNAMED_FRAME =
      Pattern.compile("#\\d+ +0x\\p{XDigit}+ in (\\?\\?\\?|_\\w+)");

  private final Deque<String> lines = new ArrayDeque<>();

  synchronized void add(String line) {
    if (line.isBlank() || (line.startsWith("#") && UNNAMED_FRAME.matcher(line).matches())) {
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
