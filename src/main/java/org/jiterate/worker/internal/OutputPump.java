package org.jiterate.worker.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jiterate.io.LineReader;

/**
 * Empties one of a worker's pipes on a thread of its own, so that the worker never waits for us. It
 * passes the printing on and hands over the protocol's lines, and never holds more than a line.
 */
final class OutputPump {
  /**
   * A pipe that is silent for this long after its worker has ended is held by the worker's child.
   */
  private static final long SILENT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final InputStream pipe;
  private final Appendable destination;
  private final Transcript transcript;
  private final ToIntFunction<String> messageStart;
  private final Consumer<String> messages;
  private final Consumer<String> atPause;
  private final Thread thread;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final StringBuilder printed = new StringBuilder();
  private boolean lineWasCut;
  private String lastPrinted = "";
  private volatile boolean reading;
  private volatile long readingSince;

  /**
   * Prepares the thread.
   *
   * @param messageStart finds where in a line the protocol's part starts, or gives −1
   * @param messages takes those parts
   * @param atPause takes the last line if it is printing, and nothing has come after it
   * @param atEnd runs when the pipe has been closed
   */
  OutputPump(
      InputStream pipe,
      Appendable destination,
      Transcript transcript,
      ToIntFunction<String> messageStart,
      Consumer<String> messages,
      Consumer<String> atPause,
      Runnable atEnd) {
    this.pipe = pipe;
    this.destination = destination;
    this.transcript = transcript;
    this.messageStart = messageStart;
    this.messages = messages;
    this.atPause = atPause;
    thread =
        daemon(
            () -> {
              try {
                pump();
              } finally {
                atEnd.run();
              }
            });
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "jiterate-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Appends and flushes. A destination that fails must not stop the fit, or block the worker. */
  static void print(Appendable destination, CharSequence text) {
    synchronized (destination) {
      try {
        destination.append(text);
        if (destination instanceof Flushable flushable) {
          flushable.flush();
        }
      } catch (IOException ignored) {
        // The text is lost, as it is to a PrintStream.
      }
    }
  }

  void start() {
    thread.start();
  }

  /** Waits until all that a worker wrote before it ended has been taken. */
  void drain() throws InterruptedException {
    long since = System.nanoTime();
    while (thread.isAlive() && !Thread.currentThread().equals(thread)) {
      long now = System.nanoTime();
      if (reading && Math.min(now - readingSince, now - since) > SILENT_NANOS) {
        return;
      }
      thread.join(TimeUnit.NANOSECONDS.toMillis(SILENT_NANOS) / 10);
    }
  }

  private void pump() {
    byte[] buffer = new byte[1 << 16];
    for (int count = read(buffer); count >= 0; count = read(buffer)) {
      int start = 0;
      for (int at = 0; at < count; at++) {
        if (buffer[at] == '\n') {
          line.write(buffer, start, at - start);
          start = at + 1;
          takeLine();
        }
      }
      line.write(buffer, start, count - start);
      if (line.size() > LineReader.MAX_LINE_BYTES) {
        cutLine(buffer.length);
      }
      passOn();
      if (line.size() == 0 && !lastPrinted.isEmpty()) {
        atPause.accept(lastPrinted);
      }
    }
    // Without its end, a last answer may have lost digits.
    if (line.size() > 0) {
      keep(decodedLine());
      passOn();
    }
  }

  /** Returns whether the worker has written something that has not been read. */
  boolean hasUnread() {
    try {
      return pipe.available() > 0;
    } catch (IOException closed) {
      return true;
    }
  }

  private int read(byte[] buffer) {
    readingSince = System.nanoTime();
    reading = true;
    try {
      return pipe.read(buffer);
    } catch (IOException closed) {
      return -1;
    } finally {
      reading = false;
    }
  }

  private void takeLine() {
    String text = decodedLine();
    int start = messageStart.applyAsInt(lineWasCut ? "..." + text : text) - (lineWasCut ? 3 : 0);
    lineWasCut = false;
    lastPrinted = start < 0 ? text : "";
    if (start < 0) {
      keep(text);
      return;
    }
    if (start > 0) {
      keep(text.substring(0, start));
    }
    passOn();
    messages.accept(text.substring(start));
  }

  /** Prints most of a line that is too long to hold. Its end, where a mark may be, stays. */
  private void cutLine(int kept) {
    byte[] bytes = line.toByteArray();
    int cut = bytes.length - kept;
    line.reset();
    line.write(bytes, 0, cut);
    keep(decodedLine());
    line.write(bytes, cut, bytes.length - cut);
    lineWasCut = true;
  }

  private String decodedLine() {
    return decoded(line);
  }

  /** Takes a line out of its buffer: as UTF-8 if it is that, and else as Latin-1. */
  static String decoded(ByteArrayOutputStream line) {
    String text = line.toString(UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      text = line.toString(ISO_8859_1);
    }
    line.reset();
    return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
  }

  private void keep(String text) {
    transcript.add(text);
    printed.append(text).append('\n');
  }

  private void passOn() {
    if (!printed.isEmpty()) {
      print(destination, printed.toString());
      printed.setLength(0);
    }
  }
}
