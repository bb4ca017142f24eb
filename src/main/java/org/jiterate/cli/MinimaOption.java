package org.jiterate.cli;

import picocli.CommandLine.Option;

/** The option of {@code fit} and {@code compare} for which a script has FINDMINIMA. */
final class MinimaOption {
  @Option(
      names = "--find-minima",
      description = "Seek other minima, go to the lowest, and have intervals cover them all.")
  boolean wanted;
}
