package org.jiterate.script.state;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** MINUIT's printout, which goes to the caller or, after SET OUTPUT, to a file. */
public final class Printer {
  private final Appendable output;
  private final StringBuilder forFile = new StringBuilder();
  private @Nullable Path file;
  private boolean silent;

  Printer(Appendable output) {
    this.output = output;
  }

  /** Prints a line without its trailing blanks. */
  public void line(String text) {
    if (silent) {
      return;
    }
    String line = text.stripTrailing() + "\n";
    if (file == null) {
      write(line);
    } else {
      forFile.append(line);
    }
  }

  /** Prints the cells as one line. */
  public void cells(String... cells) {
    line(String.join("", cells));
  }

  /** Prints a formatted line, the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  public void format(String format, Object... arguments) {
    line(String.format(Locale.ROOT, format, arguments));
  }

  /** Prints so many numbers a line, the first line after a label and the others as far in. */
  public void wrapped(String label, double[] numbers, int perLine, DoubleFunction<String> format) {
    StringBuilder text = new StringBuilder(label);
    for (int i = 0; i < numbers.length; i++) {
      text.append(format.apply(numbers[i]));
      if ((i + 1) % perLine == 0 || i == numbers.length - 1) {
        line(text.toString());
        text.setLength(0);
        text.append(" ".repeat(label.length()));
      }
    }
  }

  /** Prints an empty line. */
  public void blank() {
    line("");
  }

  /** Shows a prompt to the caller at once, also after SET OUTPUT. */
  public void prompt(String prompt) {
    write(prompt);
    flush();
  }

  /** Sends what follows to the end of a file, or with null to the caller again. */
  public void redirect(@Nullable Path newFile) {
    flush();
    if (newFile != null) {
      // A file that cannot be written is better found before the fit than after it.
      ScriptFiles.append(newFile, "");
    }
    file = newFile;
  }

  /** Says whether lines are dropped. */
  public void setSilent(boolean dropsLines) {
    silent = dropsLines;
  }

  /** Returns the file of SET OUTPUT, if one is in use. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Writes out what has been printed so far. */
  public void flush() {
    Path target = file;
    if (target != null && !forFile.isEmpty()) {
      String text = forFile.toString();
      forFile.setLength(0);
      try {
        ScriptFiles.append(target, text);
      } catch (RuntimeException e) {
        file = null;
        write(text);
        throw e;
      }
    }
    if (output instanceof Flushable flushable) {
      try {
        flushable.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void write(String text) {
    try {
      output.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
