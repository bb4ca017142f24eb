package org.jiterate.cli;

import java.util.concurrent.Callable;
import org.jiterate.functions.TestFunctions;
import picocli.CommandLine.Command;

/** Names the test functions. */
@Command(name = "list", description = "Name the built-in test functions.")
final class ListCommand implements Callable<Integer> {
  private final Console console;

  ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    int width = TestFunctions.names().stream().mapToInt(String::length).max().orElse(0);
    for (String name : TestFunctions.names()) {
      String padding = " ".repeat(width - name.length() + 2);
      console.out().println(name + padding + TestFunctions.named(name).description());
    }
    console
        .out()
        .println(TestFunctions.VALLEY_FAMILY + "  any valley, as 'valley(40,8,0.02,0.03)'");
    return ExitCode.SUCCESS;
  }
}
