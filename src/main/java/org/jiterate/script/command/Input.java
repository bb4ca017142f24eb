package org.jiterate.script.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.io.InputException;
import org.jiterate.io.TextFiles;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.state.DataCards;
import org.jiterate.script.state.FortranUnits;
import org.jiterate.script.state.Session;
import org.jspecify.annotations.Nullable;

/** The lines of a script and of the files that it includes. */
public final class Input implements AutoCloseable, DataCards {
  public static final String COMMAND_PROMPT = "MINUIT> ";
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
  private final Deque<ScriptSource> sources = new ArrayDeque<>();

  /** What a stream's reader is shown before each line. */
  private String streamPrompt = "";

  /** What a line editor shows, which depends on what is being read. */
  private String editorPrompt = COMMAND_PROMPT;

  private String lastText = "";
  private int includes;

  /** Makes an input with nothing open. */
  public Input(Session session) {
    this.session = session;
  }

  /** Reads on from a stream, which stays its caller's to close. */
  public void openStream(InputStream stream, String name, String newPrompt) {
    streamPrompt = newPrompt;
    sources.push(
        new ScriptSource(TextFiles.open(stream, name, TextFiles.DEFAULT_MAX_BYTES), null, null));
  }

  /** Reads on from a line editor, which is given the prompt and returns the line. */
  public void openEditor(Function<String, @Nullable String> editor, String name) {
    sources.push(
        new ScriptSource(
            name, () -> editor.apply(session.settings.interactive ? editorPrompt : "")));
  }

  /** Reads something under another prompt than that of commands. */
  public <T extends @Nullable Object> T prompting(String prompt, Supplier<T> reading) {
    editorPrompt = prompt;
    try {
      return reading.get();
    } finally {
      editorPrompt = COMMAND_PROMPT;
    }
  }

  /** Reads on from a file, refusing one that is already open. */
  public void openFile(Path file) {
    Path identity = identity(file);
    if (sources.stream().anyMatch(source -> identity.equals(source.identity()))) {
      Deque<String> chain = new ArrayDeque<>();
      sources.forEach(source -> chain.push(source.name()));
      throw new InputException(
          "include cycle: "
              + chain.stream().collect(Collectors.joining(" -> ", "", " -> "))
              + file);
    }
    sources.push(
        new ScriptSource(TextFiles.open(file, TextFiles.DEFAULT_MAX_BYTES), file, identity));
  }

  /** Reads on from one of a program's units. */
  void include(FortranUnits units, int unit) {
    countInclude();
    sources.push(new ScriptSource("unit " + unit, () -> units.read(unit)));
  }

  private void countInclude() {
    if (sources.size() > MAX_DEPTH) {
      throw new InputException("SET INPUT is nested deeper than the limit of " + MAX_DEPTH);
    }
    if (++includes > MAX_INCLUDES) {
      throw new InputException("the run has passed the limit of " + MAX_INCLUDES + " SET INPUT");
    }
  }

  /** Opens a file of the working directory, as MINUIT does, or else one beside the script. */
  void include(Path name) {
    countInclude();
    Path file = session.settings.directory.resolve(name);
    Path including = sources.isEmpty() ? null : sources.getFirst().file();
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
    return !sources.isEmpty() && sources.getFirst().file() != null;
  }

  /** Returns what messages call the present source. */
  public String name() {
    return sources.isEmpty() ? "nothing" : sources.getFirst().name();
  }

  /** Returns the next line, or null after the last. */
  public @Nullable ScriptLine next() {
    while (!sources.isEmpty()) {
      StoppedException.checkInterrupt();
      ScriptLine line = read(sources.getFirst());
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
      sources.getFirst().putBack(lastText);
    }
    return line;
  }

  @Override
  public List<String> unread() {
    boolean typed = sources.size() == 1 && session.settings.interactive;
    return typed || sources.isEmpty() ? List.of() : sources.getFirst().rest();
  }

  @Override
  public void skip(int count) {
    for (int i = 0; i < count; i++) {
      sources.getFirst().take();
    }
  }

  private @Nullable ScriptLine read(ScriptSource source) {
    if (sources.size() == 1 && session.settings.interactive && !source.isAhead()) {
      session.out.prompt(streamPrompt);
    }
    try {
      String text = source.take();
      if (text == null) {
        return null;
      }
      if (text.length() > MAX_LINE_LENGTH) {
        throw InputException.at(
            source.name(),
            source.lineNumber(),
            "longer than the limit of " + MAX_LINE_LENGTH + " characters");
      }
      lastText = text;
      return new ScriptLine(
          source.name(),
          source.lineNumber(),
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
}
