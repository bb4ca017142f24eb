package org.jiterate.worker.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jiterate.Term;
import org.jiterate.eval.internal.Checkpoint;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.state.FortranUnits;
import org.jiterate.script.state.Program;
import org.jiterate.script.state.Routines;
import org.jspecify.annotations.Nullable;

/**
 * The FCN of the program that has started us. It is one function only for a <em>stretch</em>: from
 * one request, or call with a flag, to the next. So each stretch has fresh copies of the program,
 * and a checkpoint of its own.
 */
final class ProgramFcn implements Program, Fcn {
  private final ProgramCalls calls;
  private final WorkerPool direct;
  private final FortranUnits units;
  private final Runnable beforeLastCall;
  private @Nullable Routines routines;
  private @Nullable Path checkpoints;
  private int stretches;
  private @Nullable Fcn ofThisStretch;
  private @Nullable Checkpoint checkpoint;

  /**
   * Makes the FCN.
   *
   * @param beforeLastCall runs before a call with flag 3, after which FCN may be of no more use
   */
  ProgramFcn(ProgramCalls calls, FortranUnits units, Runnable beforeLastCall) {
    this.calls = calls;
    this.units = units;
    this.beforeLastCall = beforeLastCall;
    direct = new WorkerPool(calls);
  }

  @Override
  public void connect(Routines newRoutines) {
    routines = newRoutines;
  }

  Routines routines() {
    return Objects.requireNonNull(routines, "no runner has been made for the program");
  }

  synchronized void keepCheckpointsIn(@Nullable Path directory) {
    checkpoints = directory;
  }

  @Override
  public FortranUnits units() {
    return units;
  }

  @Override
  public void forgetFunction(double[] point) {
    endStretch();
    direct.forgetFunction(point);
  }

  /** Ends the copies of the program, and closes the checkpoint. */
  synchronized void endStretch() {
    calls.endForks();
    ofThisStretch = null;
    if (checkpoint != null) {
      checkpoint.close();
      checkpoint = null;
    }
  }

  /** Returns whether FCN has had an ordinary call in this stretch. */
  synchronized boolean hasBeenCalled() {
    return ofThisStretch != null;
  }

  private synchronized Fcn present() {
    if (ofThisStretch == null) {
      ofThisStretch = checkpoints == null ? direct : behindCheckpoint(checkpoints);
    }
    return ofThisStretch;
  }

  private Fcn behindCheckpoint(Path directory) {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw InputException.cannot("make the directory " + directory + " for checkpoints", e);
    }
    stretches++;
    checkpoint =
        Checkpoint.open(
            directory.resolve(stretches + ".checkpoint"), "part " + stretches + " of a program");
    return checkpoint.wrap(direct);
  }

  @Override
  public double[] call(Request request, double[] point) {
    return present().call(request, point);
  }

  @Override
  public double valueOf(double[] parameters, int flag) {
    if (flag == END) {
      beforeLastCall.run();
    }
    if (flag != Exchange.ORDINARY) {
      forgetFunction(parameters);
    }
    return direct.valueOf(parameters, flag);
  }

  @Override
  public void setContext(ScriptContext context) {
    direct.setContext(context);
  }

  @Override
  public boolean hasGradient() {
    return direct.hasGradient();
  }

  @Override
  public List<Term> terms() {
    return direct.terms();
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return direct.observablesThrough(this::call);
  }
}
