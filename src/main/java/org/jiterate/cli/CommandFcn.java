package org.jiterate.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateResult;
import org.jiterate.Term;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.PerThreadFcn;
import org.jiterate.eval.internal.Request;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.ScriptFcn;
import org.jiterate.script.state.FitContext;
import org.jiterate.worker.internal.WorkerPool;

/**
 * The user's FCN as one command calls it: ordinary calls are counted and go through the checkpoint,
 * and MINUIT's flags go past it. Where each thread has its own instance, all of them hear the names
 * and the flags, but only the first hears flag 3, on which results are written.
 */
final class CommandFcn implements ScriptFcn, Fcn {
  /** MINUIT leaves the flags above this to the user, who may switch to another function. */
  private static final int LAST_OWN_FLAG = 5;

  private static final int ORDINARY = 4;

  private final FCNBase threadSafe;
  private final Work work;
  private volatile Fcn called;
  private volatile boolean hasBeenCalled;
  private boolean checkpointed;
  private List<String> names = List.of();

  /** Takes a thread-safe FCN and, in {@code called}, the same behind the checkpoint if any. */
  CommandFcn(FCNBase threadSafe, Fcn called, boolean checkpointed, Work work) {
    this.threadSafe = threadSafe;
    this.called = called;
    this.checkpointed = checkpointed;
    this.work = work;
  }

  /** Does what a script does before its first command, and refuses a start with no value. */
  void begin(List<Parameter> start, double errorDef) {
    double[] point = Parameter.values(start);
    setParameterNames(start.stream().map(Parameter::name).toList());
    setContext(FitContext.of(start, errorDef));
    double value = flagged(point, START);
    if (instance() instanceof ScriptFcn) {
      // The call that reads the data need not give a value.
      value = flagged(point, ORDINARY);
    }
    if (!Double.isFinite(value)) {
      throw new InputException("FCN is " + value + " at the start, " + Arrays.toString(point));
    }
  }

  /** Does what a script does at its end. */
  void end(IterateResult result) {
    if (instance() instanceof ScriptFcn) {
      setContext(FitContext.of(result));
      flagged(result.values(), END);
    }
  }

  private double flagged(double[] point, int flag) {
    try {
      return flag == ORDINARY ? valueOf(point.clone()) : valueOf(point.clone(), flag);
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      throw new FcnException(point, e);
    }
  }

  @Override
  public boolean hasGradient() {
    return Fcn.of(threadSafe).hasGradient();
  }

  @Override
  public List<Term> terms() {
    return called.terms();
  }

  @Override
  public double[] call(Request request, double[] point) {
    double[] answer = called.call(request, point);
    hasBeenCalled = true;
    work.called();
    return answer;
  }

  @Override
  public double valueOf(double[] parameters, int flag) {
    if (!(instance() instanceof ScriptFcn taker)) {
      return valueOf(parameters);
    }
    if (flag == START || flag > LAST_OWN_FLAG) {
      leaveCheckpoint("flag " + flag);
    }
    if (flag != END) {
      double[] point = parameters.clone();
      tellOtherInstances(other -> other.valueOf(point.clone(), flag));
    }
    return taker.valueOf(parameters, flag);
  }

  @Override
  public void setParameterNames(List<String> newNames) {
    if (instance() instanceof ScriptFcn taker) {
      if (newNames.size() < names.size() || !newNames.subList(0, names.size()).equals(names)) {
        leaveCheckpoint("renaming parameters");
      }
      names = List.copyOf(newNames);
      tellOtherInstances(other -> other.setParameterNames(newNames));
      taker.setParameterNames(newNames);
    }
  }

  @Override
  public void setContext(ScriptContext context) {
    if (instance() instanceof ScriptFcn taker) {
      tellOtherInstances(other -> other.setContext(context));
      taker.setContext(context);
    }
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    // A worker's observables are as dear as its values, so the checkpoint keeps them too.
    if (threadSafe instanceof WorkerPool workers) {
      return workers.observablesThrough((request, point) -> called.call(request, point));
    }
    return instance() instanceof ScriptFcn taker ? taker.observables() : Map.of();
  }

  private FCNBase instance() {
    return threadSafe instanceof PerThreadFcn instances ? instances.mine() : threadSafe;
  }

  private void tellOtherInstances(Consumer<ScriptFcn> message) {
    if (threadSafe instanceof PerThreadFcn instances) {
      instances.tellOthers(other -> message.accept((ScriptFcn) other));
    }
  }

  /** A checkpoint knows calls by their points, and would answer for the function as it was. */
  void leaveCheckpoint(String cause) {
    if (hasBeenCalled && checkpointed) {
      checkpointed = false;
      called = Fcn.of(threadSafe);
      work.warn(cause + " may change FCN, so the checkpoint does not cover the calls after it");
    }
  }
}
