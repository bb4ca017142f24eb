package org.jiterate.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Prediction;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.FitSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits a formula to a table. */
@Command(
    name = "fit",
    description = "Fit a formula to a table by least squares: MIGRAD, then ITERATE.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  jiterate fit examples/decay.csv --model 'a*exp(-x/tau) + b' --start a=100,tau=2,b=1",
      "  jiterate fit data.txt --y volts --model 'r*amps' --start r=1 --observable 'g=1/r'",
      "",
      "Formulas have + - * / ^ **, pi, and functions such as exp, log, sqrt, sin, atan2 and erf."
    })
final class FitCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "DATA",
      description = "A table with x, y and perhaps sigma; - for standard input.")
  private String file = "";

  @Mixin private final ParameterOptions parameterOptions = new ParameterOptions();
  @Mixin private final DataOptions dataOptions = new DataOptions();

  @Option(
      names = "--observable",
      paramLabel = "[NAME=]FORMULA",
      description = "A function of the parameters, to get its linear error and Lagrange interval.")
  private List<String> observableTexts = new ArrayList<>();

  @Mixin private final WorkOptions workOptions = new WorkOptions();

  FitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Parameter> start = parameterOptions.parameters(List.of());
    Map<String, Formula> formulas = formulas(start.stream().map(Parameter::name).toList());
    try (Work work = new Work(console, workOptions)) {
      DataFit dataFit = DataFit.run(file, dataOptions, start, work.iterate(), formulas, work);
      Fit fit = dataFit.fit();
      List<Prediction> observables = new ArrayList<>();
      formulas.forEach((name, formula) -> observables.add(Prediction.of(fit, name, formula)));
      boolean valid =
          fit.isValid() && observables.stream().noneMatch(Prediction::foundLowerMinimum);
      FitSummary summary = summary(dataFit, observables, work);
      work.show(FitText.of(dataFit, observables, valid, work.calls()), summary);
      work.report(() -> dataFit.report(Comparison.of(fit), summary));
      return ExitCode.ofFit(valid && observables.stream().allMatch(Prediction::isAnswered));
    }
  }

  private Map<String, Formula> formulas(List<String> parameterNames) {
    Map<String, Formula> formulas = new LinkedHashMap<>();
    for (String text : observableTexts) {
      String[] sides = text.split("=", 2);
      Formula formula = Formula.parse(sides[sides.length - 1], parameterNames);
      String name = sides[0].isBlank() ? formula.toString() : sides[0].strip();
      if (formulas.put(name, formula) != null) {
        throw new InputException("--observable " + InputException.quote(name) + " is given twice");
      }
    }
    return formulas;
  }

  private static FitSummary summary(DataFit dataFit, List<Prediction> observables, Work work) {
    FitSummary summary =
        dataFit
            .addTo(FitSummary.of(dataFit.fit().problem().title(), dataFit.fit().iterate()))
            .withCalls(work.calls());
    for (Prediction observable : observables) {
      summary = summary.withPrediction(observable);
    }
    return summary;
  }
}
