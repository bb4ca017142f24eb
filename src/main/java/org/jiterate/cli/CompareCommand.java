package org.jiterate.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jiterate.IterateCommand;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.DataSets;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.Problem;
import org.jiterate.fit.Questions;
import org.jiterate.fit.Survey;
import org.jiterate.functions.TestFunction;
import org.jiterate.functions.TestFunctions;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.ComparisonText;
import org.jiterate.report.DataSummaries;
import org.jiterate.report.DataText;
import org.jiterate.report.FitSummary;
import org.jiterate.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Puts HESSE and ITERATE side by side. */
@Command(
    name = "compare",
    description = "Run MIGRAD, HESSE and ITERATE, and test both Hessians in random directions.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  jiterate compare",
      "  jiterate compare global-fit --threads 2 --report out",
      "  jiterate compare --fcn examples/Rosenbrock.java --start a=-1.2,b=1",
      "  jiterate compare --worker 'python3 examples/rosenbrock.py' --start a=-1.2,b=1"
    })
final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "FUNCTION",
      description = "A test function from jiterate list. Default: " + TestFunctions.DEFAULT + ".")
  private @Nullable String function;

  @Mixin private final FcnOptions fcnOptions = new FcnOptions();
  @Mixin private final ParameterOptions parameterOptions = new ParameterOptions();
  @Mixin private final DataOptions dataOptions = new DataOptions();
  @Mixin private final MinimaOption findMinima = new MinimaOption();
  @Mixin private final WorkOptions workOptions = new WorkOptions();

  @Option(
      names = {"--error-def", "--errordef"},
      paramLabel = "UP",
      description = "The rise of FCN at one standard error: 1 for chi2, 0.5 for -log L.")
  private @Nullable Double errorDef;

  @Option(
      names = "--delta-chi2",
      paramLabel = "D",
      description = "Give ITERATE a fixed step, as in the paper. Default: it chooses its own.")
  private @Nullable Double deltaChi2;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    fcnOptions.check(function, dataOptions);
    try (Work work = new Work(console, workOptions)) {
      IterateCommand iterate =
          deltaChi2 == null
              ? work.iterate()
              : work.iterate().withDeltaChi2(positive("--delta-chi2", deltaChi2));
      return ExitCode.ofFit(
          fcnOptions.data().isPresent()
              ? compareOnData(fcnOptions.data().get(), iterate, work)
              : compareOnFunction(iterate, work));
    }
  }

  private boolean compareOnFunction(IterateCommand iterate, Work work) {
    String name = Objects.requireNonNullElse(function, TestFunctions.DEFAULT);
    Subject subject = fcnOptions.subject(work, false).orElseGet(() -> Subject.ofTestFunction(name));
    List<Parameter> start = parameterOptions.parameters(subject.parameters());
    double up = errorDef == null ? subject.errorDef() : positive("--error-def", errorDef);
    CommandFcn fcn = work.watch(subject.fcn(), subject.name());
    fcn.begin(start, up);
    Map<String, ToDoubleFunction<double[]>> observables = new LinkedHashMap<>(fcn.observables());
    observables.putAll(subject.observables());
    Problem problem =
        work.problem(subject.name(), fcn)
            .withErrorDef(up)
            .withIterate(iterate)
            .withOtherMinima(findMinima.wanted)
            .withObservables(observables);
    if (up == subject.errorDef()) {
      problem =
          problem.withExactErrors(
              subject.known().flatMap(TestFunction::exactErrors).orElse(new double[0]));
    }
    Comparison comparison = Comparison.of(Pipeline.run(problem, start));
    FitSummary summary = FitSummary.of(comparison);
    work.show(ComparisonText.of(comparison, summary, List.of()), summary);
    work.report(() -> new Report(Survey.of(comparison)));
    fcn.end(comparison.iterate());
    work.finishWorkers();
    return summary.isValid();
  }

  private boolean compareOnData(String file, IterateCommand iterate, Work work) {
    if (errorDef != null) {
      throw new InputException("--error-def does not go with --data, whose FCN is a chi2");
    }
    DataSets sets = dataOptions.read(file, console);
    List<Parameter> start = parameterOptions.ofModels(sets);
    Questions asked = new Questions(Map.of(), false, findMinima.wanted);
    DataFit dataFit =
        DataFit.run(sets, start, iterate, asked, work)
            .withGuessedStart(parameterOptions.describeGuess(start, sets.models()));
    Comparison comparison = Comparison.of(dataFit.fit(), dataFit.predictions().advised());
    FitSummary summary = DataSummaries.addTo(FitSummary.of(comparison), dataFit);
    work.show(ComparisonText.of(comparison, summary, DataText.lines(dataFit)), summary);
    work.report(() -> Report.of(Survey.of(comparison, dataFit.data()), dataFit, summary));
    return summary.isValid();
  }

  private static double positive(String option, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(option + " must be a positive number, not " + value);
    }
    return value;
  }
}
