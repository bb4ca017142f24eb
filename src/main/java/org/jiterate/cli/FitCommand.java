package org.jiterate.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.DataSets;
import org.jiterate.fit.Questions;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits formulas to tables. */
@Command(
    name = "fit",
    description = "Fit a formula to a table, by least squares or likelihood: MIGRAD, then ITERATE.",
    preprocessor = DataGroups.Preprocessor.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  jiterate fit examples/decay.csv --model 'a*exp(-x/tau) + b' --start a=100,tau=2,b=1",
      "  jiterate fit data.txt --y volts --model 'r*amps' --start r=1 --observable 'g=1/r'",
      "  jiterate fit times.csv --cost unbinned --range 0:5 --model 'exp(-x/tau)' --intervals",
      "  jiterate fit --data one.csv --model 'a+b*x' --data two.csv --model 'c+b*x'",
      "",
      "Formulas have + - * / ^ **, pi, and functions such as exp, log, sqrt, sin, atan2 and erf."
    })
final class FitCommand implements Callable<Integer> {
  /** The sign after an observable's name, which is no part of a comparison. */
  private static final Pattern LONE_EQUALS = Pattern.compile("(?<![<>=!])=(?!=)");

  private final Console console;
  private final DataGroups groups = new DataGroups();

  @Parameters(
      paramLabel = "DATA",
      description = "A table with x, y and perhaps sigma; - for standard input. Or give --data.")
  private String file = "";

  @SuppressWarnings("UnusedVariable") // DataGroups takes it before picocli does.
  @Option(
      names = DataGroups.OPTION,
      paramLabel = "FILE",
      description = "One of several tables in a joint fit; its --model and options follow it.")
  private List<String> files = new ArrayList<>();

  @Mixin private final ParameterOptions parameterOptions = new ParameterOptions();
  @Mixin private final DataOptions dataOptions = new DataOptions();

  @Option(
      names = "--observable",
      paramLabel = "[NAME=]FORMULA",
      description = "A function of the parameters, to get its linear error and Lagrange interval.")
  private List<String> observableTexts = new ArrayList<>();

  @Mixin private final RangeOptions rangeOptions = new RangeOptions();
  @Mixin private final MinimaOption findMinima = new MinimaOption();
  @Mixin private final WorkOptions workOptions = new WorkOptions();

  FitCommand(Console console) {
    this.console = console;
  }

  DataGroups groups() {
    return groups;
  }

  @Override
  public Integer call() {
    try (Work work = new Work(console, workOptions)) {
      DataSets sets = groups.read(file, dataOptions, console);
      List<Parameter> start = parameterOptions.ofModels(sets);
      Map<String, Formula> formulas = formulas(start.stream().map(Parameter::name).toList());
      Questions asked =
          new Questions(formulas, rangeOptions.request(!formulas.isEmpty()), findMinima.wanted);
      DataFit dataFit =
          DataFit.run(sets, start, work.iterate(), asked, work)
              .withGuessedStart(parameterOptions.describeGuess(start, sets.models()));
      return FitOutput.show(dataFit, work);
    }
  }

  private Map<String, Formula> formulas(List<String> parameterNames) {
    Map<String, Formula> formulas = new LinkedHashMap<>();
    for (String text : observableTexts) {
      String[] sides = LONE_EQUALS.split(text, 2);
      Formula formula = Formula.parse(sides[sides.length - 1], parameterNames);
      String name = sides[0].isBlank() ? formula.toString() : sides[0].strip();
      if (formulas.put(name, formula) != null) {
        throw new InputException("--observable " + InputException.quote(name) + " is given twice");
      }
    }
    return formulas;
  }
}
