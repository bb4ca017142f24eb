package org.jiterate.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Prints the C file that makes a MINUIT program a worker. */
@Command(
    name = "shim",
    description = "Print a C file to link in place of the MINUIT library, for --worker.",
    footerHeading = "%nExample:%n",
    footer = {
      "  jiterate shim > shim.c",
      "  gfortran -O2 fit.f shim.c -o fit",
      "  jiterate run fit.minuit --worker ./fit --threads 2"
    })
final class ShimCommand implements Callable<Integer> {
  private final Console console;

  ShimCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (InputStream shim = ShimCommand.class.getResourceAsStream("shim.c")) {
      Objects.requireNonNull(shim, "shim.c is missing from the jar").transferTo(console.out());
    }
    return ExitCode.SUCCESS;
  }
}
