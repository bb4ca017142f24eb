package org.jiterate.cli;

/** What the command's exit code says. */
final class ExitCode {
  static final int SUCCESS = 0;
  static final int FAILED_FIT = 1;
  static final int BAD_INPUT = 2;
  static final int BROKEN = 3;

  private ExitCode() {}

  static int ofFit(boolean valid) {
    return valid ? SUCCESS : FAILED_FIT;
  }
}
