package org.jiterate.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jiterate.io.InputException;
import org.jiterate.script.Prompt;
import org.jiterate.script.command.Input;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/**
 * The prompt on this process's terminal, with JLine's editing, history and completion. While it is
 * open, Ctrl-C interrupts the thread that opened it and does not end the program.
 */
final class LineEditor implements Prompt, AutoCloseable {
  /** Held here, since a logger that nobody holds forgets its level. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  /** What a shell reports for a program that Ctrl-C has ended. */
  private static final int ENDED_BY_CTRL_C = 130;

  private final Work work;
  private final Thread session = Thread.currentThread();
  private final org.jline.terminal.Terminal terminal;
  private final ScriptCompleter completer = new ScriptCompleter();
  private final LineReader reader;
  private final Object earlierHandler;
  private final AtomicBoolean stopping = new AtomicBoolean();
  private final Deque<String> pasted = new ArrayDeque<>();

  LineEditor(Work work, boolean onStandardError) {
    this.work = work;
    JLINE_LOG.setLevel(Level.OFF);
    // JLine takes the signal for itself on most terminals, but not on a dumb one.
    earlierHandler = Signals.register("INT", this::raiseInterrupt);
    try {
      terminal =
          TerminalBuilder.builder()
              .system(true)
              .systemOutput(
                  onStandardError
                      ? TerminalBuilder.SystemOutput.SysErr
                      : TerminalBuilder.SystemOutput.SysOutOrSysErr)
              .encoding(StandardCharsets.UTF_8)
              .dumb(true)
              .build();
    } catch (IOException e) {
      throw InputException.cannot("open the terminal", e);
    }
    terminal.handle(Signal.INT, signal -> stopCommand());
    String history =
        Objects.requireNonNullElse(
            System.getenv("JITERATE_HISTORY"),
            Path.of(System.getProperty("user.home"), ".jiterate_history").toString());
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new DefaultParser().escapeChars(null))
            .completer(completer)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.HISTORY_TIMESTAMPED, false)
            .variable(LineReader.HISTORY_FILE, history)
            .build();
  }

  private void raiseInterrupt() {
    terminal.raise(Signal.INT);
  }

  private void stopCommand() {
    if (stopping.getAndSet(true)) {
      work.warn("ended by a second Ctrl-C");
      System.exit(ENDED_BY_CTRL_C);
    }
    session.interrupt();
  }

  @Override
  public @Nullable String readLine(String text, List<String> names) {
    work.progress().rest();
    completer.expect(text.equals(Input.COMMAND_PROMPT), names);
    while (pasted.isEmpty()) {
      // Ctrl-C may have come just as the command ended.
      Thread.interrupted();
      stopping.set(false);
      try {
        String typed = reader.readLine(text);
        pasted.addAll(typed.isEmpty() ? List.of("") : typed.lines().toList());
        work.console().lineEnded();
      } catch (UserInterruptException e) {
        // Ctrl-C at the prompt only discards the line.
        work.console().lineEnded();
      } catch (EndOfFileException e) {
        return null;
      }
    }
    if (stopping.get()) {
      pasted.clear();
      return readLine(text, names);
    }
    return pasted.removeFirst();
  }

  @Override
  public void close() {
    Thread.interrupted();
    try {
      terminal.close();
    } catch (IOException e) {
      throw InputException.cannot("close the terminal", e);
    } finally {
      Signals.unregister("INT", earlierHandler);
    }
  }
}
