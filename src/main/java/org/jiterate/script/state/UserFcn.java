package org.jiterate.script.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.Progress;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.ScriptFcn;
import org.jspecify.annotations.Nullable;

/** Calls the user's FCN: with MINUIT's flags, counting, and stopping on an interrupt. */
public final class UserFcn {
  private static final int ORDINARY = 4;

  private final FCNBase fcn;
  private final CurrentFit fit;
  private final Settings settings;
  private List<String> toldNames = List.of();
  private boolean started;
  private double[] endedAt = new double[0];
  private long count;
  private long countBeforeCommand;
  private String stage = "start";
  private long expected;
  private DataCards cards = DataCards.NONE;
  private boolean contextIsStale = true;
  private boolean stopped;
  private boolean atHand = true;

  UserFcn(FCNBase fcn, CurrentFit fit, Settings settings) {
    this.fcn = fcn;
    this.fit = fit;
    this.settings = settings;
  }

  /** Begins a run, whose lines FCN may read in the calls that carry a flag. */
  public void beginRun(DataCards newCards) {
    cards = newCards;
    stopped = false;
  }

  /** Records that the script has ended with EXIT or STOP. */
  public void markStopped() {
    stopped = true;
  }

  /** Says that the fit may have changed since FCN was last told of it. */
  public void outdateContext() {
    contextIsStale = true;
  }

  /** Tells FCN of the fit as it is now. */
  public void renewContext() {
    tell(DataCards.NONE);
  }

  private @Nullable FitContext tell(DataCards offered) {
    contextIsStale = false;
    if (!(fcn instanceof ScriptFcn taker)) {
      return null;
    }
    FitContext context = contextWith(offered);
    return guarded(
        fit.point(),
        point -> {
          taker.setContext(context);
          return context;
        });
  }

  /** Returns the facts of the fit as it is now. */
  public ScriptContext facts() {
    return contextWith(DataCards.NONE);
  }

  private FitContext contextWith(DataCards offered) {
    return new FitContext(fit.copy(), offered, settings.gradient != Settings.Gradient.OFF, stopped);
  }

  /** Returns whether FCN can be called. A program need not pass it with every command. */
  public boolean isAtHand() {
    return atHand;
  }

  /** Says whether FCN can be called. */
  public void setAtHand(boolean canBeCalled) {
    atHand = canBeCalled;
  }

  /** Leaves the call with flag 1 to the program, which asks for it if it wants it. */
  public void assumeStarted() {
    started = true;
  }

  /** Returns the name of the present command. */
  public String command() {
    return stage;
  }

  /** Forgets the calls; the next one carries flag 1 again if a data block is beginning. */
  public void reset(boolean newBlock) {
    started &= !newBlock;
    endedAt = new double[0];
    count = 0;
    countBeforeCommand = 0;
  }

  /** Starts a command's count of calls, and names it in reports of progress. */
  public void beginCommand(String name) {
    countBeforeCommand = count;
    stage = name;
    expected = 0;
  }

  /** Estimates the present command's calls, for the progress listener. */
  public void expect(long calls) {
    expected = calls;
  }

  /** Returns whether FCN has had its call with flag 1. */
  public boolean hasStarted() {
    return started;
  }

  /** Makes the call with flag 1, if it is still due, and returns its value or NaN. */
  public double start() {
    defineMissingParameters();
    List<String> names = fit.names();
    if (fcn instanceof ScriptFcn taker && !names.isEmpty() && !names.equals(toldNames)) {
      guarded(
          fit.point(),
          point -> {
            taker.setParameterNames(names);
            return names;
          });
    }
    toldNames = names;
    if (started) {
      if (contextIsStale) {
        renewContext();
      }
      return Double.NaN;
    }
    if (fit.parameters().isEmpty()) {
      throw new InputException("no parameters are defined");
    }
    double value = flagged(ScriptFcn.START);
    started = true;
    return value;
  }

  private void defineMissingParameters() {
    List<String> names = fit.names();
    if (!names.isEmpty() && !names.equals(toldNames)) {
      int number = names.size();
      for (Parameter missing : settings.missingParameters.apply(names)) {
        fit.define(++number, missing);
      }
    }
  }

  /** Makes the call with flag 3, unless that has been made at these parameters. */
  public void end() {
    if (!Arrays.equals(endedAt, fit.point())) {
      call(ScriptFcn.END);
    }
  }

  /** Calls FCN with a flag at the present parameters. */
  public double call(int flag) {
    if (flag == ScriptFcn.START && !started) {
      return start();
    }
    start();
    double value = flagged(flag);
    if (flag == ScriptFcn.END) {
      endedAt = fit.point();
    } else if (flag > 5) {
      endedAt = new double[0];
    }
    return value;
  }

  /** Returns FCN at a point, after the call with flag 1 if that is still due. */
  public double value(double[] point) {
    start();
    return counted(point, fcn::valueOf);
  }

  /** As {@link #value}, but from the program itself: never from a copy of it, or a checkpoint. */
  double valueInProgram(double[] point) {
    start();
    return counted(point, at -> withFlag(at, ORDINARY));
  }

  /** Returns whether FCN offers its own derivatives. */
  public boolean hasGradient() {
    return Fcn.of(fcn).hasGradient();
  }

  /** Returns FCN's own derivatives, refusing too few. */
  public double[] gradient(double[] point) {
    start();
    double[] gradient = counted(point, at -> Fcn.of(fcn).call(Request.GRADIENT, at));
    if (gradient.length < point.length) {
      throw new InputException(
          "FCN's gradient must have an element for each of the " + point.length + " of its array");
    }
    return gradient;
  }

  Map<String, ToDoubleFunction<double[]>> observables() {
    if (fcn instanceof ScriptFcn scriptFcn && atHand && !fit.parameters().isEmpty()) {
      start();
      return guarded(fit.point(), point -> scriptFcn.observables());
    }
    return Map.of();
  }

  /** Returns FCN itself, for a command that spreads its own calls and has them counted. */
  public FCNBase direct() {
    start();
    return hasGradient() && settings.gradient == Settings.Gradient.OFF
        ? Fcn.of(fcn).withoutGradient()
        : fcn;
  }

  /** Hears of a call of {@link #direct}. */
  public void countDirectCall(Progress progress) {
    count++;
    if (settings.progress != null) {
      settings.progress.onProgress(progress);
    }
  }

  /** Returns the calls since the data block began, or since CLEAR. */
  public long count() {
    return count;
  }

  /** Returns the calls of the present command. */
  public long countInCommand() {
    return count - countBeforeCommand;
  }

  private double flagged(int flag) {
    FitContext context = tell(cards);
    try {
      return counted(fit.point(), point -> withFlag(point, flag));
    } finally {
      if (context != null) {
        context.endCall();
      }
      outdateContext();
    }
  }

  private double withFlag(double[] point, int flag) {
    return fcn instanceof ScriptFcn taker ? taker.valueOf(point, flag) : fcn.valueOf(point);
  }

  private <T> T counted(double[] point, Function<double[], T> call) {
    StoppedException.checkInterrupt();
    T result = guarded(point, call);
    count++;
    if (settings.progress != null) {
      long done = countInCommand();
      settings.progress.onProgress(new Progress(stage, done, Math.max(done, expected)));
    }
    return result;
  }

  private static <T> T guarded(double[] point, Function<double[], T> call) {
    try {
      return call.apply(point.clone());
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      // An FCN that waits can only pass an interrupt on wrapped in an unchecked exception.
      if (e.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      StoppedException.checkInterrupt();
      throw new FcnException(point, e);
    }
  }
}
