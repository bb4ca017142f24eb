package org.jiterate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts the Java that runs the tests in another process, with both outputs in one stream. */
public final class ChildJvm {
  private ChildJvm() {}

  /** Returns {@code java} with these arguments. */
  public static ProcessBuilder java(Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Java announces these on its output.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }

  /** Returns a main class on the tests' class path, in a heap of 256 MB. */
  public static ProcessBuilder main(Class<?> main, Object... arguments) {
    ProcessBuilder builder =
        java("-Xmx256m", "-cp", System.getProperty("java.class.path"), main.getName());
    Stream.of(arguments).map(String::valueOf).forEach(builder.command()::add);
    return builder;
  }

  /** Joins jars and directories into a class path. */
  public static String classPath(Object... entries) {
    return Stream.of(entries).map(String::valueOf).collect(Collectors.joining(File.pathSeparator));
  }

  /** Returns the jar or directory that holds a class. */
  public static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Runs the process to its end, which must be a success, and returns what it printed. */
  public static String outputOf(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as("the exit code after:%n%s", output).isZero();
      return output;
    } finally {
      process.destroyForcibly();
    }
  }
}
