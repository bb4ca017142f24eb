package org.jiterate.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.internal.Checkpoint;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.fit.CallRoute;
import org.jiterate.fit.Problem;
import org.jiterate.io.InputException;
import org.jiterate.report.FitSummary;
import org.jiterate.report.Report;
import org.jiterate.worker.WorkerFcn;
import org.jiterate.worker.internal.WorkerPool;
import org.jiterate.worker.internal.WorkerSettings;
import org.jspecify.annotations.Nullable;

/**
 * What one command's FCN calls and output go through: threads, checkpoint, progress and streams.
 */
final class Work implements CallRoute, AutoCloseable {
  private static final int MOST_THREADS = 1024;

  private final Console console;
  private final WorkOptions options;
  private final ProgressDisplay progress;
  private final AtomicLong calls = new AtomicLong();

  /** The same threads serve every stage, so that each needs its own FCN only once. */
  private final @Nullable ExecutorService threads;

  private final OptionalDouble accuracy;
  private final EngineWatch engineWatch;
  private volatile @Nullable Checkpoint checkpoint;
  private @Nullable WorkerFcn workers;

  Work(Console console, WorkOptions options) {
    if (options.threads < 1 || options.threads > MOST_THREADS) {
      throw new InputException(
          "--threads must be 1 to " + MOST_THREADS + ", not " + options.threads);
    }
    if (options.report != null) {
      Report.checkWritable(options.report);
    }
    accuracy = options.accuracy();
    this.console = console;
    this.options = options;
    progress = new ProgressDisplay(console);
    threads = options.threads > 1 ? Executors.newFixedThreadPool(options.threads) : null;
    // A user's FCN may print, and so does JMinuit.
    System.setOut(printout());
    engineWatch = EngineWatch.start(this::abandon);
  }

  /** Ends the process, since nothing else ends an engine that ignores interrupts. */
  private void abandon(String reason) {
    try {
      progress.rest();
      warn(reason);
      if (checkpoint != null) {
        checkpoint.close();
        warn(options.checkpoint + " holds every call that was made");
      }
    } finally {
      System.exit(ExitCode.BROKEN);
    }
  }

  Console console() {
    return console;
  }

  ProgressDisplay progress() {
    return progress;
  }

  /** Returns where text for a person goes while the work runs. */
  PrintStream printout() {
    return options.json ? console.err() : console.out();
  }

  void warn(String message) {
    console.err().println("jiterate: " + message);
  }

  /** Starts a worker for each thread. They end with this work. */
  WorkerFcn start(WorkerSettings settings) {
    workers =
        new WorkerPool(
            settings.withProcesses(options.threads).withOutput(printout(), console.err()));
    return workers;
  }

  /** Lets the first worker, if there is one, run the rest of its program. */
  void finishWorkers() {
    if (workers != null) {
      progress.rest();
      workers.finish();
    }
  }

  /** Returns whether standard output is kept for JSON. */
  boolean printsJson() {
    return options.json;
  }

  /** Returns this FCN behind the checkpoint, with its calls counted. It is for one use. */
  @Override
  public CommandFcn watch(FCNBase fcn, String identity) {
    Fcn stored = Fcn.of(fcn);
    if (options.checkpoint != null) {
      checkpoint = Checkpoint.open(options.checkpoint, identity);
      stored = checkpoint.wrap(fcn);
      if (checkpoint.earlierCalls() > 0) {
        warn(options.checkpoint + " holds " + checkpoint.earlierCalls() + " calls to resume from");
      }
    }
    return new CommandFcn(fcn, stored, checkpoint != null, this);
  }

  void called() {
    calls.incrementAndGet();
    progress.called();
  }

  long calls() {
    return calls.get();
  }

  Evaluator evaluator() {
    return threads == null ? Evaluator.serial() : Evaluator.on(threads);
  }

  IterateCommand iterate() {
    IterateCommand command = new IterateCommand().withEvaluator(evaluator()).withListener(progress);
    return accuracy.isPresent() ? command.withAccuracy(accuracy.getAsDouble()) : command;
  }

  @Override
  public Problem problem(String title, FCNBase fcn) {
    return Problem.of(title, fcn)
        .withIterate(iterate())
        .withEvaluator(evaluator())
        .withListener(progress);
  }

  /** Prints the result in the form that the user has asked for. */
  void show(String text, FitSummary summary) {
    progress.rest();
    console.out().print(options.json ? summary.toJson() : text);
  }

  /** Writes the report, if the user has asked for one. */
  void report(Supplier<Report> report) {
    if (options.report != null) {
      Report made = report.get();
      Path page = made.write(options.report);
      progress.rest();
      warn("wrote " + page);
      if (made.overturnsTheFit()) {
        warn("the report's profiles have met a lower minimum, so the fit is NOT valid after all");
      }
    }
  }

  @Override
  public void close() {
    engineWatch.close();
    progress.close();
    if (threads != null) {
      threads.shutdownNow();
    }
    if (workers != null) {
      workers.close();
    }
    if (checkpoint != null) {
      checkpoint.close();
    }
  }
}
