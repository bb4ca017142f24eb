package org.jiterate.script.command;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jiterate.io.LineReader;
import org.jspecify.annotations.Nullable;

/** One file, stream or person that lines come from, with those read ahead of their turn. */
final class ScriptSource {
  /** How long a stream may be silent before its writer is taken to wait for our answer. */
  private static final int MILLISECONDS_OF_PATIENCE = 100;

  private final String name;
  private final Supplier<@Nullable String> lines;
  private final @Nullable LineReader reader;
  private final @Nullable Path file;
  private final @Nullable Path identity;
  private final Deque<String> ahead = new ArrayDeque<>();
  private int lineNumber;

  /** Reads a file or, if that is null, a stream. */
  ScriptSource(LineReader reader, @Nullable Path file, @Nullable Path identity) {
    name = reader.name();
    lines = reader::readLine;
    this.reader = reader;
    this.file = file;
    this.identity = identity;
  }

  /** Reads what a person types, or a program's unit. */
  ScriptSource(String name, Supplier<@Nullable String> lines) {
    this.name = name;
    this.lines = lines;
    reader = null;
    file = null;
    identity = null;
  }

  String name() {
    return name;
  }

  @Nullable Path file() {
    return file;
  }

  /** Returns the file's real path, by which an include cycle is known. */
  @Nullable Path identity() {
    return identity;
  }

  /** Returns the number of the line last taken. */
  int lineNumber() {
    return lineNumber;
  }

  /** Returns whether the next line is here already, and needs no prompt. */
  boolean isAhead() {
    return !ahead.isEmpty();
  }

  /** Takes the next line, or returns null after the last. */
  @Nullable String take() {
    String line = ahead.isEmpty() ? lines.get() : ahead.removeFirst();
    lineNumber += line == null ? 0 : 1;
    return line;
  }

  /** Undoes the last {@link #take}. */
  void putBack(String line) {
    ahead.addFirst(line);
    lineNumber--;
  }

  /** Returns the rest of a file, or as much of a stream as has arrived, without taking it. */
  List<String> rest() {
    while (reader != null && (file != null || hasArrived(reader))) {
      String line = reader.readLine();
      if (line == null) {
        break;
      }
      ahead.addLast(line);
    }
    return List.copyOf(ahead);
  }

  private static boolean hasArrived(LineReader stream) {
    for (int waited = 0; waited < MILLISECONDS_OF_PATIENCE && !stream.isReady(); waited++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
    return stream.isReady();
  }

  /** A stream is its caller's to close. */
  void close() {
    if (reader != null && file != null) {
      reader.close();
    }
  }
}
