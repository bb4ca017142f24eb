package org.jiterate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shim and the Python module as single files that know how to start jiterate. */
final class ShimText {
  private static final Pattern INCLUDE = Pattern.compile("#include \"(\\w+\\.c)\"\n");

  /** In the sources it stands for the command. */
  private static final Pattern COMMAND = Pattern.compile("(?<=PRINTED_BY.{0,9} = .)b?\"jiterate\"");

  private final List<String> command;

  /** Takes the words that start jiterate. */
  ShimText(List<String> command) {
    this.command = command;
  }

  /** Returns the launcher that belongs to our jar or, if there is none, a command for Java. */
  static List<String> thisCommand() {
    List<Path> classPath =
        ClassPath.ofThisProgram().stream()
            .map(entry -> entry.toAbsolutePath().normalize())
            .toList();
    Path jar = classPath.get(0);
    if (classPath.size() == 1 && Files.isRegularFile(jar)) {
      boolean isAmongSources = jar.endsWith(Path.of("target", "jiterate.jar"));
      Path launcher = jar.resolveSibling(isAmongSources ? "../jiterate" : "jiterate").normalize();
      if (Files.isRegularFile(launcher) && Files.isExecutable(launcher)) {
        return List.of(launcher.toString());
      }
    }
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-cp",
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
        Main.class.getName());
  }

  String inC() {
    String whole =
        INCLUDE
            .matcher(resource("shim/shim.c"))
            .replaceAll(part -> Matcher.quoteReplacement(resource("shim/" + part.group(1)) + "\n"));
    return withCommand(whole, command.stream().map(ShimText::literal));
  }

  String inPython() {
    return withCommand(resource("jiterate.py"), command.stream().map(word -> "b" + literal(word)));
  }

  private static String withCommand(String source, Stream<String> literals) {
    String words = literals.collect(Collectors.joining(", "));
    return COMMAND.matcher(source).replaceFirst(Matcher.quoteReplacement(words));
  }

  /** Returns the word's bytes in quotes, with the octal escapes that both languages read. */
  private static String literal(String word) {
    StringBuilder text = new StringBuilder("\"");
    for (byte character : word.getBytes(UTF_8)) {
      boolean isPlain = character >= ' ' && character <= '~' && "\"\\?".indexOf(character) < 0;
      text.append(isPlain ? Character.toString(character) : "\\%03o".formatted(character & 0xff));
    }
    return text.append('"').toString();
  }

  private static String resource(String name) {
    try (InputStream text = ShimText.class.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(text, name + " is missing from the jar").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
