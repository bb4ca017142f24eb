package org.jiterate.worker.internal;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptRunner;
import org.jspecify.annotations.Nullable;

/**
 * Serves the program that has started us, request by request, until it ends. docs/workers.md has
 * the protocol. Make it and use it on one thread.
 */
public final class ProgramServer implements AutoCloseable {
  /**
   * What the program's user has chosen.
   *
   * @param iteratesByDefault whether ITERATE follows MIGRAD, and stands in for HESSE
   * @param highestNumber the highest number of a parameter that MNPARM accepts
   * @param checkpoints the directory of the checkpoints, if any are kept
   */
  public record Choices(boolean iteratesByDefault, int highestNumber, @Nullable Path checkpoints) {}

  private final ProgramPipe pipe;
  private final ProgramCalls calls;
  private final ProgramUnits units;
  private final ProgramFcn fcn;
  private final ScriptRunner runner;
  private final RoutineRequests routines;
  private final LibraryRequests library;
  private BooleanSupplier onFit = () -> false;

  /** Takes the pipes from and to the program. */
  public ProgramServer(InputStream in, OutputStream out) {
    pipe = new ProgramPipe(in, out);
    calls = new ProgramCalls(pipe, this::serve, this::warn);
    units = new ProgramUnits(pipe, calls);
    fcn = new ProgramFcn(calls, units, this::showFit);
    runner = new ScriptRunner(fcn, units);
    routines = new RoutineRequests(fcn.routines(), units);
    library = new LibraryRequests(calls);
  }

  /** Returns the runner that holds the program's fit. */
  public ScriptRunner runner() {
    return runner;
  }

  /** Returns the program's FCN, which only {@code onFit} may call. */
  public FCNBase fcn() {
    return fcn;
  }

  /** Reads the program's first two lines, and returns how many threads can call FCN at once. */
  public int greet() {
    try {
      calls.declarations().take(openingLine(), null);
      RequestFields forks = new RequestFields(openingLine());
      if (!forks.name().equals("FORKS")) {
        throw new ProtocolViolation("has not written '? FORKS' as its second line");
      }
      int count = 0;
      for (; forks.hasMore(); count++) {
        calls.addFork(forks.integer(), forks.integer());
      }
      return Math.max(1, count);
    } catch (ProtocolViolation e) {
      throw calls.failed(String.valueOf(e.getMessage()));
    }
  }

  private String openingLine() {
    String line = calls.nextRequest();
    if (line == null || !line.startsWith("? ")) {
      throw new InputException(
          "serve is what a relinked program or the Python module starts; see jiterate shim --help");
    }
    return line;
  }

  /**
   * Serves until the program ends.
   *
   * @param newOnFit runs after commands that have called FCN, while it can still be called, and
   *     returns whether it has called FCN too
   */
  public void run(Choices choices, BooleanSupplier newOnFit) {
    onFit = newOnFit;
    fcn.routines().setIterateByDefault(choices.iteratesByDefault());
    fcn.keepCheckpointsIn(choices.checkpoints());
    routines.setHighestNumber(choices.highestNumber());
    try {
      for (String line = calls.nextRequest(); line != null; line = calls.nextRequest()) {
        serve(line);
      }
    } catch (ProtocolViolation e) {
      throw calls.failed(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      // A program that stops in FCN leaves its command unfinished, which is its own affair.
      if (!calls.hasSaidGoodbye()) {
        throw e;
      }
    }
  }

  private void serve(String line) {
    RequestFields request = new RequestFields(line);
    switch (request.name()) {
      case "UNITS" -> units.set(request.integer(), request.integer(), request.integer());
      case "DIRECTORY" -> runner.setDirectory(Path.of(request.rest()));
      case "START" -> library.addParameter(request);
      case "ITERATE", "INTERVAL" -> pipe.write(library.serve(request));
      default -> {
        String reply = routines.serve(request);
        showFit();
        fcn.endStretch();
        pipe.write(reply);
      }
    }
  }

  private void showFit() {
    if (fcn.hasBeenCalled() && onFit.getAsBoolean()) {
      // What FCN leaves in COMMON blocks must be that of the fit.
      fcn.valueOf(runner.result().state().params(), Exchange.ORDINARY);
    }
  }

  private void warn(String message) {
    fcn.routines().warn(message);
  }

  /** Tells a program that still runs that we are about to end, and to say why. */
  @Override
  public void close() {
    if (!calls.hasSaidGoodbye()) {
      pipe.write("FAILED\n");
      pipe.flush();
    }
    fcn.endStretch();
  }
}
