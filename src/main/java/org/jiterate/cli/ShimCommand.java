package org.jiterate.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the C file that stands in for the MINUIT library, or the module for Python. */
@Command(
    name = "shim",
    description = "Print a C file to link in place of the MINUIT library, or a Python module.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  jiterate shim > shim.c",
      "  gfortran -O2 fit.f shim.c -o fit",
      "  ./fit < fit.minuit",
      "  jiterate run fit.minuit --worker ./fit --threads 2",
      "  jiterate shim --python > jiterate.py"
    })
final class ShimCommand implements Callable<Integer> {
  private final Console console;

  @Option(names = "--python", description = "Print jiterate.py, which gives iminuit ITERATE.")
  private boolean python;

  ShimCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ShimText text = new ShimText(ShimText.thisCommand());
    console.out().print(python ? text.inPython() : text.inC());
    return ExitCode.SUCCESS;
  }
}
