package org.jiterate.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jiterate.cli.Main;

/** A program in C that is linked with the shim, in a directory that goes when this is closed. */
final class LinkedProgram implements AutoCloseable {
  private final Path directory = Files.createTempDirectory("linked");
  private final Path shim = directory.resolve("shim.c");
  private final Path source = directory.resolve("program.c");

  LinkedProgram(String text) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    run(
        new ProcessBuilder(java, "-cp", classPath, Main.class.getName(), "shim")
            .redirectOutput(shim.toFile()));
    Files.writeString(source, text);
    run(new ProcessBuilder("cc", "-O2", "" + source, "" + shim, "-lm", "-o", "" + path()));
  }

  Path path() {
    return directory.resolve("program");
  }

  /** Runs a process to its end, which must be a success. */
  static void run(ProcessBuilder builder) throws IOException, InterruptedException {
    if (builder.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor() != 0) {
      throw new IllegalStateException(builder.command().get(0) + " has failed");
    }
  }

  @Override
  public void close() throws IOException {
    for (Path file : List.of(shim, source, path(), directory)) {
      Files.delete(file);
    }
  }
}
