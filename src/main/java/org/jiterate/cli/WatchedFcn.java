package org.jiterate.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.eval.FcnException;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.ScriptFcn;

/** An FCN whose calls are counted and go through the checkpoint. It is thread-safe if FCN is. */
class WatchedFcn implements ScriptFcn {
  /** MINUIT leaves the flags above this to the user, who may switch to another function. */
  private static final int LAST_OWN_FLAG = 5;

  private static final int ORDINARY = 4;

  private final FCNBase original;
  private final Work work;
  private volatile FCNBase stored;
  private volatile boolean hasBeenCalled;
  private List<String> names = List.of();

  private WatchedFcn(FCNBase original, FCNBase stored, Work work) {
    this.original = original;
    this.stored = stored;
    this.work = work;
  }

  static WatchedFcn of(FCNBase original, FCNBase stored, Work work) {
    return original instanceof FCNGradientBase
        ? new WithGradient(original, stored, work)
        : new WatchedFcn(original, stored, work);
  }

  /** Does what a script does before its first command, and refuses a start with no value. */
  void begin(List<Parameter> start) {
    double[] point = start.stream().mapToDouble(Parameter::value).toArray();
    setParameterNames(start.stream().map(Parameter::name).toList());
    double value = flagged(point, START);
    if (original instanceof ScriptFcn) {
      // The call that reads the data need not give a value.
      value = flagged(point, ORDINARY);
    }
    if (!Double.isFinite(value)) {
      throw new InputException("FCN is " + value + " at the start, " + Arrays.toString(point));
    }
  }

  /** Does what a script does at its end. */
  void end(double[] point) {
    if (original instanceof ScriptFcn) {
      flagged(point, END);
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
  public double valueOf(double[] parameters) {
    return counted(stored.valueOf(parameters));
  }

  @Override
  public double valueOf(double[] parameters, int flag) {
    if (!(original instanceof ScriptFcn taker)) {
      return valueOf(parameters);
    }
    if (flag == START || flag > LAST_OWN_FLAG) {
      leaveCheckpoint("flag " + flag);
    }
    return taker.valueOf(parameters, flag);
  }

  @Override
  public void setParameterNames(List<String> newNames) {
    if (original instanceof ScriptFcn taker) {
      if (newNames.size() < names.size() || !newNames.subList(0, names.size()).equals(names)) {
        leaveCheckpoint("renaming parameters");
      }
      names = List.copyOf(newNames);
      taker.setParameterNames(newNames);
    }
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return original instanceof ScriptFcn taker ? taker.observables() : Map.of();
  }

  /** A checkpoint knows calls by their points, and would answer for the function as it was. */
  private void leaveCheckpoint(String cause) {
    if (hasBeenCalled && !stored.equals(original)) {
      stored = original;
      work.warn(cause + " may change FCN, so the checkpoint does not cover the calls after it");
    }
  }

  final <T> T counted(T result) {
    hasBeenCalled = true;
    work.called();
    return result;
  }

  final FCNBase stored() {
    return stored;
  }

  private static final class WithGradient extends WatchedFcn implements FCNGradientBase {
    WithGradient(FCNBase original, FCNBase stored, Work work) {
      super(original, stored, work);
    }

    @Override
    public double[] gradient(double[] parameters) {
      return counted(((FCNGradientBase) stored()).gradient(parameters));
    }
  }
}
