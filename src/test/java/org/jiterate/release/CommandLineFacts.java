package org.jiterate.release;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.cli.Invocation;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What a shell script can rely on: commands, options, arguments and exit codes. */
final class CommandLineFacts {
  private static final List<String> NO_DEFAULT = List.of("null", "", "[]", "false");

  static final class Throwing implements FCNBase {
    @Override
    public double valueOf(double[] p) {
      throw new ArithmeticException("on purpose");
    }
  }

  static final class OutOfMemory implements FCNBase {
    @Override
    public double valueOf(double[] p) {
      throw new OutOfMemoryError("on purpose");
    }
  }

  private CommandLineFacts() {}

  static Set<String> of(String name, CommandSpec command) {
    Set<String> facts = new TreeSet<>();
    List<String> required =
        command.args().stream()
            .filter(ArgSpec::required)
            .map(arg -> arg instanceof OptionSpec option ? option.longestName() : "an argument")
            .sorted()
            .toList();
    facts.add(name + " requires only " + required);
    for (OptionSpec option : command.options()) {
      for (String spelling : option.names()) {
        add(facts, name + " " + spelling, option);
      }
    }
    for (PositionalParamSpec argument : command.positionalParameters()) {
      add(facts, name + " argument " + argument.index().min(), argument);
    }
    command
        .subcommands()
        .forEach((word, sub) -> facts.addAll(of(name + " " + word, sub.getCommandSpec())));
    return facts;
  }

  private static void add(Set<String> facts, String name, ArgSpec arg) {
    String initial =
        Objects.requireNonNullElse(arg.defaultValue(), Objects.toString(arg.initialValue()));
    Class<?> type = arg.auxiliaryTypes()[0];
    facts.add(
        "%s: %s, arity %s, %s"
            .formatted(
                name,
                kind(type),
                arg.arity(),
                NO_DEFAULT.contains(initial) ? "no default" : "default " + initial));
    if (arg.isMultiValue()) {
      facts.add(name + ": may be repeated");
    }
    if (type.isEnum()) {
      for (Object word : type.getEnumConstants()) {
        facts.add(name + ": takes " + word.toString().toLowerCase(Locale.ROOT));
      }
    }
  }

  /** Names no class of ours, since those may be renamed. */
  private static String kind(Class<?> type) {
    return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
      case "boolean" -> "flag";
      case "int", "integer", "long" -> "integer";
      case "double" -> "number";
      default -> "text";
    };
  }

  static Set<String> exitCodes() {
    String flat = "fit - --model a+b+c*x --start a=1,b=1,c=1";
    String broken = "compare --start a=1 --fcn ";
    return Set.of(
        exit("success", "list", ""),
        exit("--help", "--help", ""),
        exit("--version", "--version", ""),
        exit("errors that cannot be trusted", flat, Examples.LINE),
        exit("a failed script command", "run --function valley", "MIGRAD 5\n"),
        exit("an exception from FCN", broken + Throwing.class.getName(), ""),
        exit("no command", "", ""),
        exit("an unknown option", "compare --no-such-option", ""),
        exit("a missing file", "fit no-such-file --model a*x --start a=1", ""),
        exit(
            "an unknown script command, if strict", "run --strict --function valley", "HES\nQQQ\n"),
        exit("no memory", broken + OutOfMemory.class.getName(), ""));
  }

  private static String exit(String cause, String commandLine, String input) {
    return "exit code " + Invocation.of(commandLine, input).code() + ": " + cause;
  }
}
