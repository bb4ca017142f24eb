package org.jiterate.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * The three streams, in UTF-8, and a status line on standard error that gives way to any output.
 */
final class Console {
  private final Terminal terminal;
  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;
  private final PrintStream statusLine;
  private final boolean readsOwnInput;
  private int statusLength;
  private boolean inMidLine;

  Console(InputStream in, OutputStream out, OutputStream err, Terminal terminal) {
    this.terminal = terminal;
    this.in = new Typed(in);
    readsOwnInput = in.equals(System.in);
    this.out = new PrintStream(new ClearingStatus(out), true, StandardCharsets.UTF_8);
    this.err = new PrintStream(new ClearingStatus(err), true, StandardCharsets.UTF_8);
    this.statusLine = new PrintStream(err, true, StandardCharsets.UTF_8);
  }

  static Console ofThisProcess() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Terminal.ofThisProcess());
  }

  Terminal terminal() {
    return terminal;
  }

  InputStream in() {
    return in;
  }

  PrintStream out() {
    return out;
  }

  PrintStream err() {
    return err;
  }

  /** Returns whether a line editor, which opens this process's terminal, would read our input. */
  boolean canEdit() {
    return readsOwnInput && terminal.input();
  }

  /**
   * Takes note that a person has typed a line, which leaves the cursor at the start of the next.
   */
  synchronized void lineEnded() {
    inMidLine = false;
  }

  /** Replaces the status line; an empty text removes it. An unfinished line is left alone. */
  synchronized void status(String text) {
    if (inMidLine || (text.isEmpty() && statusLength == 0)) {
      return;
    }
    String rubOut = " ".repeat(Math.max(0, statusLength - text.length()));
    statusLine.print("\r" + text + rubOut + (text.isEmpty() ? "\r" : ""));
    statusLength = text.length();
  }

  private final class ClearingStatus extends OutputStream {
    private final OutputStream target;

    ClearingStatus(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int character) throws IOException {
      write(new byte[] {(byte) character}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      synchronized (Console.this) {
        status("");
        try {
          target.write(bytes, offset, length);
        } catch (IOException e) {
          // A reader that has seen enough, as head has, is no failure; a full disk is.
          if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
            throw e;
          }
        }
        inMidLine = length == 0 ? inMidLine : bytes[offset + length - 1] != '\n';
      }
    }
  }

  /** The terminal echoes what is typed, and so ends the line of a prompt. */
  private final class Typed extends FilterInputStream {
    Typed(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      if (terminal.input()) {
        lineEnded();
      }
      return count;
    }
  }
}
