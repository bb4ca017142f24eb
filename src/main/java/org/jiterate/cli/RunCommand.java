package org.jiterate.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.RangeRequest;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.States;
import org.jiterate.script.ScriptResult;
import org.jiterate.script.ScriptRunner;
import org.jiterate.script.command.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a MINUIT script. */
@Command(
    name = "run",
    description = "Run a MINUIT script; its command HELP lists the commands.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  jiterate run examples/rosenbrock.minuit --fcn examples/Rosenbrock.java",
      "  jiterate run fit.minuit --data data.csv --model 'a+b*x' --json",
      "  jiterate run fit.minuit --worker ./fit --threads 2",
      "  jiterate run --function valley"
    })
final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "SCRIPT",
      description = "The script. Default: standard input, with a prompt on a terminal.")
  private String script = DataOptions.STANDARD_INPUT;

  @Mixin private final FcnOptions fcnOptions = new FcnOptions();

  @Option(
      names = "--strict",
      description = "Stop at a command that would be skipped with a warning.")
  private boolean strict;

  @Mixin private final ParameterOptions parameterOptions = new ParameterOptions();
  @Mixin private final DataOptions dataOptions = new DataOptions();
  @Mixin private final RangeOptions rangeOptions = new RangeOptions();
  @Mixin private final WorkOptions workOptions = new WorkOptions();

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    fcnOptions.check(null, dataOptions);
    RangeRequest request = rangeOptions.request(false);
    try (Work work = new Work(console, workOptions)) {
      Optional<ScriptModel> model = fcnOptions.data().map(file -> model(file, work));
      Subject subject =
          model
              .map(fcn -> new Subject(dataOptions.model(), fcn, Optional.empty()))
              .or(() -> fcnOptions.subject(work, isAtPrompt()))
              .orElseThrow(
                  () ->
                      new InputException(
                          "give the function with --fcn, --worker, --function or --data"));
      CommandFcn fcn = work.watch(subject.fcn(), subject.name());
      ScriptRunner runner = runner(subject, fcn, work);
      model.ifPresent(present -> follow(present, runner, fcn, work));
      ScriptResult result = run(runner, work);
      result.failures().forEach(work::warn);
      boolean answered =
          new ScriptOutput(result, subject, fcn, model.flatMap(ScriptModel::cost), work)
              .show(request);
      work.finishWorkers();
      return ExitCode.ofFit(result.outcome() == ScriptResult.Outcome.SUCCESS && answered);
    }
  }

  private void follow(ScriptModel model, ScriptRunner runner, CommandFcn fcn, Work work) {
    model.follow(
        () -> runner.result().state(), () -> fcn.leaveCheckpoint("adjusting for weights anew"));
    runner.setMissingParameters(
        names ->
            States.toUserParameters(
                parameterOptions.missingInScript(names, model.sets(), work::warn)));
  }

  private ScriptModel model(String file, Work work) {
    if (file.equals(DataOptions.STANDARD_INPUT) && script.equals(file)) {
      throw new InputException("standard input cannot hold both the script and the data");
    }
    return new ScriptModel(dataOptions.read(file, console), work);
  }

  private ScriptRunner runner(Subject subject, FCNBase fcn, Work work) {
    ScriptRunner runner = new ScriptRunner(fcn, work.printout());
    runner.setStrict(strict);
    runner.setWarningListener(work::warn);
    runner.setProgressListener(work.progress());
    runner.setIterateCommand(work.iterate());
    runner.setLagrangeSettings(command -> command.withEvaluator(work.evaluator()));
    runner.setErrorDef(subject.errorDef());
    subject.observables().forEach(runner::defineObservable);
    if (subject.known().isPresent() || parameterOptions.isGiven()) {
      runner.defineParameters(
          States.toUserParameters(parameterOptions.parameters(subject.parameters())));
    }
    return runner;
  }

  private boolean isAtPrompt() {
    return script.equals(DataOptions.STANDARD_INPUT) && console.terminal().input();
  }

  private ScriptResult run(ScriptRunner runner, Work work) {
    if (!script.equals(DataOptions.STANDARD_INPUT)) {
      return runner.run(Path.of(script));
    }
    if (!isAtPrompt()) {
      return runner.run(console.in(), "standard input");
    }
    if (!console.canEdit()) {
      return runner.runInteractive(console.in(), "input", Input.COMMAND_PROMPT);
    }
    try (LineEditor editor = new LineEditor(work, work.printsJson())) {
      return runner.runInteractive(editor);
    }
  }

  static Comparison comparison(ScriptResult result, Subject subject, FCNBase fcn, Work work) {
    return new ScriptOutput(result, subject, fcn, Optional.empty(), work).comparison();
  }
}
