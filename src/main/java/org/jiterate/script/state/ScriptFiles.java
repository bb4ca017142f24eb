package org.jiterate.script.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jiterate.io.AtomicFiles;
import org.jiterate.io.InputException;
import org.jiterate.io.TextFiles;
import org.jiterate.script.parse.Fields;

/** The files that SAVE, SET INPUT and SET OUTPUT name. */
public final class ScriptFiles {
  private static final Pattern UNIT = Pattern.compile("(\\d{1,9})(?:\\.0*)?(?:\\s*,\\s*|\\s+|$)");
  private static final Pattern REWIND = Pattern.compile("(?i)(?:^|[\\s,])REW(?:IND)?$");

  private ScriptFiles() {}

  /**
   * Reads {@code [unit] [file]}. A unit alone is Fortran's file {@code fort.N}, but for the
   * terminal's units, 5 and 6, which like no argument at all name no file.
   */
  public static Optional<Path> named(String arguments) {
    Matcher unit = UNIT.matcher(arguments);
    boolean hasUnit = unit.lookingAt();
    String name = arguments.substring(hasUnit ? unit.end() : 0);
    name = Fields.unquoted(REWIND.matcher(name).replaceFirst("").strip());
    if (name.isEmpty()) {
      int number = hasUnit ? Integer.parseInt(unit.group(1)) : 0;
      boolean terminal = number == 0 || number == 5 || number == 6;
      return terminal ? Optional.empty() : Optional.of(Path.of("fort." + number));
    }
    try {
      return Optional.of(Path.of(name));
    } catch (InvalidPathException e) {
      throw new InputException(InputException.quote(name) + " is not a possible file name", e);
    }
  }

  /** Returns the unit, or 0 if there is none, unless the arguments name a file. */
  public static OptionalInt unitAlone(String arguments) {
    Matcher unit = UNIT.matcher(arguments);
    boolean hasUnit = unit.lookingAt();
    String name = REWIND.matcher(arguments.substring(hasUnit ? unit.end() : 0)).replaceFirst("");
    return name.isBlank()
        ? OptionalInt.of(hasUnit ? Integer.parseInt(unit.group(1)) : 0)
        : OptionalInt.empty();
  }

  /** Returns whether the arguments end with REWIND. */
  public static boolean asksToRewind(String arguments) {
    return REWIND.matcher(arguments).find();
  }

  /** Adds lines to a text file, whole or not at all. */
  public static void append(Path file, String text) {
    byte[] old = Files.isRegularFile(file) ? extendable(file) : new byte[0];
    boolean endsLine = old.length == 0 || old[old.length - 1] == '\n';
    byte[] added = ((endsLine ? "" : "\n") + text).getBytes(StandardCharsets.UTF_8);
    byte[] whole = Arrays.copyOf(old, old.length + added.length);
    System.arraycopy(added, 0, whole, old.length, added.length);
    AtomicFiles.write(file, whole);
  }

  /** Returns the file's bytes, or for UTF-16 and UTF-32, which UTF-8 cannot follow, its text. */
  private static byte[] extendable(Path file) {
    // Reading it as text first refuses a file that is too large, or not text at all.
    List<String> lines = TextFiles.readLines(file);
    try {
      if (!Files.isWritable(file)) {
        throw new InputException("cannot write " + file + ": permission denied");
      }
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(0) >= 0;
      return wide ? (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8) : bytes;
    } catch (IOException e) {
      throw InputException.cannot("read " + file, e);
    }
  }
}
