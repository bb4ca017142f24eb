package org.jiterate.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs a small case of each usual command, in silence. The launcher notes which classes that loads,
 * and puts them in a class-data archive, from which Java starts faster.
 */
public final class Rehearsal {
  /** Synthetic counts of a decay on a background. */
  private static final String TABLE =
      """
      x,y,dy
      0,108,10
      1,72,8
      2,44,7
      3,34,6
      4,22,5
      5,19,4
      6,14,4
      """;

  private static final String SCRIPT = "MIGRAD\nHESSE\nITERATE\nMINOS 1000 1\n";

  /** What a relinked program sends before its first call of FCN. */
  private static final String REQUESTS =
      """
      ? PROTOCOL 2
      ? FORKS
      ? MNINIT
      ? MNPARM 1 0 1 0 0 a
      ? COMMAND 0 0 SHOW PARAMETERS
      ? END
      """;

  private Rehearsal() {}

  /** Rehearses, with its table in the directory that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    exitCodes(Path.of(arguments[0]));
    System.exit(ExitCode.SUCCESS);
  }

  static List<Integer> exitCodes(Path directory) throws IOException {
    String table = Files.writeString(directory.resolve("table.csv"), TABLE).toString();
    String model = "--model=a*exp(-x/tau) + b";
    String start = "--start=a=100,tau=2,b=10";
    return List.of(
        run("", "fit", table, model, start, "--observable=half=tau*log(2)"),
        run("", "compare", "--data", table, model, start, "--json"),
        run(SCRIPT, "run", "--data", table, model, start),
        run(REQUESTS, "serve"),
        run("", "fit", "--help"));
  }

  private static int run(String input, String... arguments) {
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            new Terminal(false, false, 80));
    return Jiterate.execute(console, arguments);
  }
}
