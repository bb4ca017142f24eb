package org.jiterate.cli;

import static org.jiterate.io.InputException.quote;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptRunner;
import org.jiterate.worker.WorkerException;
import org.jiterate.worker.internal.ProgramServer;
import org.jline.utils.Signals;
import picocli.CommandLine.Command;

/** Does the fits of the program that has started us. Its user speaks by environment variables. */
@Command(
    name = "serve",
    hidden = true,
    description = "Serve a program that is linked with the shim, or Python; they start this.")
final class ServeCommand implements Callable<Integer> {
  /** As in MINUIT, unless it was built for more. */
  private static final int HIGHEST_NUMBER = 100;

  /** What a shell reports after Ctrl-C. */
  private static final int INTERRUPTED = 130;

  /** Ctrl-C reaches both processes at once, but Java takes a moment to hear of it. */
  private static final int MILLISECONDS_FOR_A_SIGNAL = 200;

  private final Console console;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    // What Ctrl-C means is for the program to decide. If it ends, so do we, and need not say why.
    CountDownLatch ctrlC = new CountDownLatch(1);
    Object earlierHandler = Signals.register("INT", ctrlC::countDown);
    try (ProgramServer server = new ProgramServer(console.in(), console.out())) {
      serve(server);
      return ExitCode.SUCCESS;
    } catch (RuntimeException e) {
      if (ctrlC.await(MILLISECONDS_FOR_A_SIGNAL, TimeUnit.MILLISECONDS) && isProgramsEnd(e)) {
        return INTERRUPTED;
      }
      throw e;
    } finally {
      Signals.unregister("INT", earlierHandler);
    }
  }

  private static boolean isProgramsEnd(Throwable thrown) {
    return thrown instanceof WorkerException
        || (thrown.getCause() != null && isProgramsEnd(thrown.getCause()));
  }

  private void serve(ProgramServer server) {
    WorkOptions options = new WorkOptions();
    options.threads = server.greet();
    options.report = variable("JITERATE_REPORT").map(Path::of).orElse(null);
    try (Work work = new Work(withoutProgressOrOutput(), options)) {
      ScriptRunner runner = server.runner();
      runner.setIterateCommand(work.iterate());
      runner.setLagrangeSettings(command -> command.withEvaluator(work.evaluator()));
      ShimReport report = new ShimReport(runner, server.fcn(), work);
      server.run(choices(), () -> options.report != null && report.follow());
      if (options.report != null) {
        report.write();
      }
    }
  }

  /** Standard output is the protocol's, and a progress bar would cut into the program's lines. */
  private Console withoutProgressOrOutput() {
    OutputStream errors = console.err();
    Terminal none = new Terminal(false, false, console.terminal().columns());
    return new Console(InputStream.nullInputStream(), errors, errors, none);
  }

  private static ProgramServer.Choices choices() {
    String errors = variable("JITERATE_ERRORS").orElse("iterate").toLowerCase(Locale.ROOT);
    if (!errors.equals("iterate") && !errors.equals("minuit")) {
      throw new InputException("JITERATE_ERRORS must be iterate or minuit, not " + quote(errors));
    }
    String highest = variable("JITERATE_PARAMETERS").orElse(Integer.toString(HIGHEST_NUMBER));
    if (!highest.matches("[1-9]\\d{0,4}")) {
      throw new InputException("JITERATE_PARAMETERS must be 1 to 99999, not " + quote(highest));
    }
    return new ProgramServer.Choices(
        errors.equals("iterate"),
        Integer.parseInt(highest),
        variable("JITERATE_CHECKPOINT").map(Path::of).orElse(null));
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }
}
