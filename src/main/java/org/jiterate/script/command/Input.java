package org.jiterate.script.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;
import org.jiterate.io.TextFiles;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.state.Session;
import org.jspecify.annotations.Nullable;

/** The lines of a script and of the files that it includes. */
public final class Input implements AutoCloseable {
  static final int MAX_DEPTH = 100;
  static final int MAX_INCLUDES = 10_000;
  static final int MAX_LINE_LENGTH = 100_000;

  /** Control characters and the blanks that word processors and web pages bring. */
  private static final Pattern ODD_BLANK = Pattern.compile("[\\p{Cc}\\p{Z}\\u200B&&[^\\t ]]");

  private static final int CARD_COLUMNS = 80;

  /**
   * From column 73 on, a card with a sequence number in columns 81–88. On a longer line, whose
   * fields may lie there, it is told by the blanks before it or by its leading zeros.
   */
  private static final Pattern SEQUENCE_NUMBER =
      Pattern.compile(" {8}(?=.{1,8}$) *\\p{Alnum}*\\d|.{7} (?=.{8}$)\\p{Alpha}*0\\d+");

  private final Session session;
  private final Deque<Source> sources = new ArrayDeque<>();
  private String prompt = "";
  private int includes;

  /** Makes an input with nothing open. */
  public Input(Session session) {
    this.session = session;
  }

  /** Reads on from a stream, which stays its caller's to close. */
  public void openStream(InputStream stream, String name, String newPrompt) {
    prompt = newPrompt;
    sources.push(new Source(TextFiles.open(stream, name, TextFiles.DEFAULT_MAX_BYTES), null, null));
  }

  /** Reads on from a file, refusing one that is already open. */
  public void openFile(Path file) {
    Path identity = identity(file);
    if (sources.stream().anyMatch(source -> identity.equals(source.identity))) {
      Deque<String> chain = new ArrayDeque<>();
      sources.forEach(source -> chain.push(source.reader.name()));
      throw new InputException(
          "include cycle: "
              + chain.stream().collect(Collectors.joining(" -> ", "", " -> "))
              + file);
    }
    sources.push(new Source(TextFiles.open(file, TextFiles.DEFAULT_MAX_BYTES), file, identity));
  }

  /** Opens a file of the working directory, as MINUIT does, or else one beside the script. */
  void include(Path name) {
    if (sources.size() > MAX_DEPTH) {
      throw new InputException("SET INPUT is nested deeper than the limit of " + MAX_DEPTH);
    }
    if (++includes > MAX_INCLUDES) {
      throw new InputException("the run has passed the limit of " + MAX_INCLUDES + " SET INPUT");
    }
    Path file = session.settings.directory.resolve(name);
    Path including = sources.isEmpty() ? null : sources.getFirst().file;
    if (including != null && !Files.exists(file) && Files.exists(including.resolveSibling(name))) {
      file = including.resolveSibling(name);
    }
    openFile(file);
  }

  /** Goes back to the file that included the present one, if there is one. */
  void leaveInclude() {
    if (sources.size() > 1) {
      sources.pop().close();
    }
  }

  /** Goes back to the outermost source. */
  public void leaveAllIncludes() {
    while (sources.size() > 1) {
      leaveInclude();
    }
  }

  /** Returns whether looking ahead cannot keep a person or a program waiting for an answer. */
  boolean isFile() {
    return !sources.isEmpty() && sources.getFirst().file != null;
  }

  /** Returns what messages call the present source. */
  public String name() {
    return sources.isEmpty() ? "nothing" : sources.getFirst().reader.name();
  }

  /** Returns the next line, or null after the last. */
  public @Nullable ScriptLine next() {
    while (!sources.isEmpty()) {
      StoppedException.checkInterrupt();
      Source source = sources.getFirst();
      ScriptLine line = source.unread != null ? source.unread : read(source);
      source.unread = null;
      if (line != null && !line.text().strip().equalsIgnoreCase("*EOF")) {
        return line;
      }
      sources.pop().close();
    }
    return null;
  }

  /** Skips comments, and returns the line that {@link #next} will return. */
  @Nullable ScriptLine peek() {
    ScriptLine line = next();
    while (line != null && line.isComment()) {
      line = next();
    }
    if (line != null) {
      sources.getFirst().unread = line;
    }
    return line;
  }

  private @Nullable ScriptLine read(Source source) {
    if (sources.size() == 1 && session.settings.interactive) {
      session.out.prompt(prompt);
    }
    LineReader reader = source.reader;
    try {
      String text = reader.readLine();
      if (text == null) {
        return null;
      }
      if (text.length() > MAX_LINE_LENGTH) {
        throw InputException.at(
            reader.name(),
            reader.lineNumber(),
            "longer than the limit of " + MAX_LINE_LENGTH + " characters");
      }
      return new ScriptLine(
          reader.name(),
          reader.lineNumber(),
          sources.size() - 1,
          withoutSequenceNumber(tidied(text)));
    } catch (InputException e) {
      // An interrupt closes a file that is being read.
      StoppedException.checkInterrupt();
      sources.pop().close();
      throw new UnreadableLine(e);
    }
  }

  private static String withoutSequenceNumber(String text) {
    String end = text.substring(Math.min(text.length(), CARD_COLUMNS - 8)).stripTrailing();
    return SEQUENCE_NUMBER.matcher(end).matches() ? text.substring(0, CARD_COLUMNS) : text;
  }

  private static String tidied(String text) {
    String plain = ODD_BLANK.matcher(text).replaceAll(" ");
    boolean hasPlainQuotes = plain.indexOf('\'') >= 0;
    return hasPlainQuotes
        ? plain
        : plain.replace('‘', '\'').replace('’', '\'').replace('“', '"').replace('”', '"');
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      // A pipe has no real path, and a missing file is reported when it is opened.
      return file.toAbsolutePath();
    }
  }

  @Override
  public void close() {
    while (!sources.isEmpty()) {
      sources.pop().close();
    }
  }

  /** A line could not be read. The message already names its place. */
  public static final class UnreadableLine extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private UnreadableLine(InputException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private static final class Source {
    final LineReader reader;
    final @Nullable Path file;
    final @Nullable Path identity;
    @Nullable ScriptLine unread;

    Source(LineReader reader, @Nullable Path file, @Nullable Path identity) {
      this.reader = reader;
      this.file = file;
      this.identity = identity;
    }

    /** A stream is its caller's to close. */
    void close() {
      if (file != null) {
        reader.close();
      }
    }
  }
}
