package org.jiterate.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Engine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code jiterate} command, whose subcommands do the work. */
@Command(
    name = "jiterate",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Jiterate.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Fits with MIGRAD, and finds errors with the iterated Hessian (ITERATE).",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:success",
      "1:the fit failed, or its errors cannot be trusted",
      "2:bad input, or a file that cannot be read or written",
      "3:jiterate itself cannot go on, as when memory runs out"
    })
final class Jiterate implements Callable<Integer> {
  /** Held here, since a logger that nobody holds forgets its level. */
  private static final Logger JMINUIT_LOG = Logger.getLogger("org.freehep.math.minuit");

  @SuppressWarnings("UnusedVariable") // Main has acted on it already.
  @Option(
      names = JminuitJar.OPTION,
      scope = ScopeType.INHERIT,
      paramLabel = "FILE.jar",
      description = "Use this JMinuit in place of the built-in engine. Default: $JMINUIT_JAR.")
  private @Nullable String jminuit;

  /** Runs one command line, and returns its exit code. */
  static int execute(Console console, String... arguments) {
    JMINUIT_LOG.setLevel(Level.OFF);
    PrintStream systemOut = System.out;
    PrintStream systemErr = System.err;
    System.setErr(console.err());
    int code;
    try {
      code = commandLine(console).execute(arguments);
    } catch (Error e) {
      code = Failures.report(e, console);
    } finally {
      System.setOut(systemOut);
      System.setErr(systemErr);
    }
    if (console.out().checkError()) {
      console.err().println("jiterate: cannot write to standard output");
      return ExitCode.BAD_INPUT;
    }
    return code;
  }

  static CommandLine commandLine(Console console) {
    return new CommandLine(new Jiterate())
        .addSubcommand(new CompareCommand(console))
        .addSubcommand(new FitCommand(console))
        .addSubcommand(new RunCommand(console))
        .addSubcommand(new ListCommand(console))
        .addSubcommand(new ShimCommand(console))
        .addSubcommand(new ServeCommand(console))
        .addSubcommand(new HelpCommand())
        .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, arguments) -> Failures.report(e, console))
        .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, console));
  }

  @Override
  public Integer call() {
    throw new InputException(
        "give a command: compare, fit, run, list or shim (see jiterate --help)");
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Jiterate.class.getPackage().getImplementationVersion();
      return new String[] {
        "jiterate "
            + Objects.requireNonNullElse(version, "(not packaged)")
            + ", on "
            + Engine.name()
      };
    }
  }
}
