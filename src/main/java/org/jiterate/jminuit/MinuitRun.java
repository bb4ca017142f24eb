package org.jiterate.jminuit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnApplication;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnSimplex;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One run of the engine's MIGRAD, SIMPLEX or HESSE, guarded against JMinuit's faults.
 *
 * <ul>
 *   <li>The engine sees χ² = FCN / errorDef, since its HESSE knows no error definition but 1. The
 *       value and EDM of a result are in those units.
 *   <li>It sees a high wall where FCN is not finite. JMinuit takes NaN for progress, and infinity
 *       can send it into an endless loop.
 *   <li>A {@link Runaway} is ended without a result, before JMinuit would loop.
 *   <li>FCN is never called outside the limits, at NaN, or beyond the limit of the {@link Calls}.
 *   <li>There is no result if FCN has no value at the start, or the engine throws, asks for such a
 *       call, or ends on numbers that are not finite or that the wall has made. The lowest point is
 *       known in any case.
 *   <li>An exception from FCN, or an interrupt, reaches the caller. One from the engine is kept as
 *       an {@link EngineFault}.
 * </ul>
 */
public final class MinuitRun {
  /** Two runs of MIGRAD may end this far apart in Δχ², though their minima are equally low. */
  public static final double EQUALLY_LOW = 1e-2;

  /** Higher than any χ², and low enough that products of its differences do not overflow. */
  private static final double WALL = 1e100;

  /** A difference across the wall gives an error of about step/√WALL; this is far above that. */
  private static final double LEAST_ERROR_IN_STEPS = 1e-30;

  private final Calls calls;
  private final MinuitSettings settings;
  private final MnUserParameterState start;
  private final List<Parameter> parameters;
  private final EngineActivity activity;
  private double[] lowestPoint;
  private double lowestValue = Double.POSITIVE_INFINITY;

  private boolean metUndefined;
  private boolean ranAway;
  private @Nullable Throwable fromFcn;
  private @Nullable EngineFault fault;

  /** Prepares a run, which uses the start's covariance if it has one, and may change the start. */
  public MinuitRun(Calls calls, MinuitSettings settings, MnUserParameterState start) {
    this.calls = calls;
    this.settings = settings;
    this.start = start;
    parameters = States.parameters(start);
    activity = new EngineActivity(start.variableParameters());
    lowestPoint = Parameter.values(parameters);
    if (settings.precision() > 0) {
      start.setPrecision(settings.precision());
    }
  }

  /** Runs MIGRAD, with FCN's gradient if it has one. */
  public Optional<FunctionMinimum> migrad() {
    FCNBase fcn = calls.hasGradient() ? new GuardedFcn() : this::value;
    return minimise("MIGRAD", () -> new MnMigrad(fcn, start, strategy()));
  }

  /** Runs SIMPLEX. */
  public Optional<FunctionMinimum> simplex() {
    return minimise("SIMPLEX", () -> new MnSimplex(this::value, start, strategy()));
  }

  /** Runs HESSE. Its state may be valid and still have no covariance. */
  public Optional<MnUserParameterState> hesse() {
    return guarded(
        "HESSE",
        () -> new MnHesse(strategy()).calculate(this::value, start, callsLeft()),
        state -> state);
  }

  /** Returns the lowest point at which FCN was called, or else the start. */
  public double[] lowestPoint() {
    return lowestPoint;
  }

  /** Returns FCN at {@link #lowestPoint}, or +∞ if it has had no finite value. */
  public double lowestValue() {
    return lowestValue;
  }

  /** Returns whether FCN was not finite at some point. */
  public boolean metUndefined() {
    return metUndefined;
  }

  /** Returns whether the run was ended because its errors had grown past all meaning. */
  public boolean ranAway() {
    return ranAway;
  }

  /** Returns whether no call is left. */
  public boolean isOutOfCalls() {
    return calls.remaining() <= 0;
  }

  /** Returns what the engine threw, if that is why there is no result. Callers must show it. */
  public Optional<EngineFault> engineFault() {
    return Optional.ofNullable(fault);
  }

  private Optional<FunctionMinimum> minimise(String method, Supplier<MnApplication> maker) {
    return guarded(
        method,
        () -> {
          MnApplication application = maker.get();
          application.setCheckAnalyticalDerivatives(settings.checksGradient());
          return application.minimize(callsLeft(), settings.tolerance());
        },
        FunctionMinimum::userState);
  }

  private <T> Optional<T> guarded(
      String method, Supplier<T> run, Function<T, MnUserParameterState> stateOf) {
    MinuitLog.watchForRunaway();
    Optional<T> result = Optional.empty();
    try {
      result = Optional.of(activity.inEngine(method, run)).filter(r -> isSound(stateOf.apply(r)));
    } catch (Runaway runaway) {
      ranAway = true;
    } catch (RuntimeException | AssertionError e) {
      boolean endedByUs = e instanceof RunEnded || fromFcn != null;
      fault = endedByUs ? null : new EngineFault(e);
    }
    // The engine may have caught it and gone on.
    if (fromFcn instanceof RuntimeException exception) {
      throw exception;
    }
    if (fromFcn instanceof AssertionError error) {
      throw error;
    }
    return result;
  }

  private boolean isSound(MnUserParameterState state) {
    return Math.abs(state.fval()) < WALL
        && Double.isFinite(state.edm())
        && Vectors.isFinite(state.params())
        && Arrays.stream(Spaces.variableIndices(parameters))
            .allMatch(i -> isSound(state.error(i), i));
  }

  private boolean isSound(double error, int index) {
    double least = metUndefined ? LEAST_ERROR_IN_STEPS * parameters.get(index).step() : 0;
    return error >= least && Double.isFinite(error);
  }

  private double value(double[] asked) {
    double value = call(asked, calls::value);
    if (!Double.isFinite(value)) {
      metUndefined = true;
      if (calls.count() == 1) {
        throw new RunEnded();
      }
      return WALL;
    }
    if (value < lowestValue) {
      lowestValue = value;
      lowestPoint = withinLimits(asked);
    }
    return Math.min(WALL, value / settings.errorDef());
  }

  private double[] gradient(double[] asked) {
    double[] gradient = call(asked, at -> calls.gradients(1, index -> at.clone())[0]);
    return Arrays.stream(gradient).map(slope -> slope / settings.errorDef()).toArray();
  }

  private <T> T call(double[] asked, Function<double[], T> fcn) {
    if (fromFcn != null || isOutOfCalls() || !Vectors.isFinite(asked)) {
      throw new RunEnded();
    }

    try {
      return activity.inFcn(() -> fcn.apply(withinLimits(asked)));
    } catch (RuntimeException | AssertionError e) {
      fromFcn = e;
      throw e;
    }
  }

  /** The engine's sine can pass a limit by a rounding error. */
  private double[] withinLimits(double[] asked) {
    double[] point = new double[asked.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = parameters.get(i).isVariable() ? parameters.get(i).clamp(asked[i]) : asked[i];
    }
    return point;
  }

  private int callsLeft() {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, calls.remaining()));
  }

  private MnStrategy strategy() {
    return new MnStrategy(settings.strategy());
  }

  private final class GuardedFcn implements FCNGradientBase {
    @Override
    public double valueOf(double[] point) {
      return value(point);
    }

    @Override
    public double[] gradient(double[] point) {
      return MinuitRun.this.gradient(point);
    }
  }

  /** Unwinds an engine that asks for a call which it may not have. */
  private static final class RunEnded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunEnded() {
      super(null, null, false, false);
    }
  }
}
