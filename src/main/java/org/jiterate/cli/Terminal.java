package org.jiterate.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Which streams are terminals. {@code System.console()} cannot say: it ignores standard error, and
 * some Javas have one in a pipe. So the launcher tells us, or else Linux does.
 *
 * @param input whether standard input is one
 * @param error whether standard error is one
 * @param columns the width of standard error
 */
record Terminal(boolean input, boolean error, int columns) {
  private static final int USUAL_COLUMNS = 80;

  static Terminal ofThisProcess() {
    int columns = Integer.getInteger("jiterate.columns", 0);
    return new Terminal(isTerminal("0"), isTerminal("2"), columns > 0 ? columns : USUAL_COLUMNS);
  }

  private static boolean isTerminal(String descriptor) {
    String fromLauncher = System.getProperty("jiterate.terminals");
    if (fromLauncher != null) {
      return fromLauncher.contains(descriptor);
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd", descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return false;
    }
  }
}
