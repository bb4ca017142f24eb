package org.jiterate.worker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.script.ScriptFcn;
import org.jiterate.script.state.FitContext;
import org.jiterate.worker.internal.CommandWords;
import org.jiterate.worker.internal.WorkerPool;
import org.jiterate.worker.internal.WorkerSettings;

/**
 * Starts a program as FCN. It is immutable: each {@code with} method returns a new command.
 *
 * <pre>{@code
 * try (WorkerFcn fcn = new WorkerCommand("./fit").withProcesses(2).start(parameters)) {
 *   FunctionMinimum minimum = new MnMigrad(fcn, parameters).minimize();
 *   fcn.finish(new IterateCommand().withThreads(2).run(fcn, minimum));
 * }
 * }</pre>
 *
 * <p>The program reads lines {@code FLAG NPAR x1 … xm} and answers each with {@code = VALUE}.
 */
public final class WorkerCommand {
  private final WorkerSettings settings;

  /**
   * Takes a command line, which is split at blanks and quotes. No shell sees it.
   *
   * @throws IllegalArgumentException if it is empty, or a quote is not closed
   */
  public WorkerCommand(String commandLine) {
    this(CommandWords.split(commandLine));
  }

  /**
   * Takes the program and its arguments.
   *
   * @throws IllegalArgumentException if there is no program
   */
  public WorkerCommand(List<String> words) {
    this(WorkerSettings.of(words));
  }

  private WorkerCommand(WorkerSettings settings) {
    this.settings = settings;
  }

  /**
   * Sets how many copies of the program run; 1 at first. Give a command as many threads.
   *
   * @throws IllegalArgumentException if {@code count < 1}
   */
  public WorkerCommand withProcesses(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The number of workers must be at least 1, not " + count);
    }
    return new WorkerCommand(settings.withProcesses(count));
  }

  /**
   * Sets the time after which a call fails; none at first. The first call includes the start.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public WorkerCommand withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("The time limit must be positive, not " + limit);
    }
    return new WorkerCommand(settings.withTimeLimit(limit));
  }

  /** Sets the program's working directory; at first, ours. */
  public WorkerCommand withDirectory(Path directory) {
    return new WorkerCommand(
        settings.withDirectory(Objects.requireNonNull(directory, "directory")));
  }

  /**
   * Passes on what the workers print, which at first is discarded. It comes in whole lines, on
   * other threads.
   *
   * @param output takes their standard output, but for the protocol's lines
   * @param errors takes their standard error, and a warning if one is slow to answer or to end
   */
  public WorkerCommand withOutput(Appendable output, Appendable errors) {
    return new WorkerCommand(
        settings.withOutput(
            Objects.requireNonNull(output, "output"), Objects.requireNonNull(errors, "errors")));
  }

  /**
   * Starts the workers for a script, which will make the call with flag 1.
   *
   * @throws WorkerException if the program cannot be started
   */
  public WorkerFcn start() {
    return new WorkerPool(settings);
  }

  /**
   * Starts the workers for a fit of these parameters, and makes the call with flag 1.
   *
   * @throws WorkerException if the program cannot be started, or fails in that call
   */
  public WorkerFcn start(MnUserParameters parameters) {
    List<Parameter> list = States.parameters(parameters);
    WorkerFcn fcn = start();
    try {
      fcn.setContext(FitContext.of(list, 1));
      fcn.valueOf(Parameter.values(list), ScriptFcn.START);
      return fcn;
    } catch (RuntimeException e) {
      fcn.close();
      throw e;
    }
  }
}
