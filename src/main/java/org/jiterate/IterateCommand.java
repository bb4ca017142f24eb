package org.jiterate;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.hessian.HessianIteration;
import org.jiterate.hessian.HessianOptions;
import org.jiterate.hessian.HessianResult;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Spaces;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.ParameterSpace;

/**
 * The iterated Hessian of Pumplin, Stump and Tung (hep-ph/0008191), in place of {@link MnHesse}.
 *
 * <p>With χ² = FCN / errorDef it measures H = ½ ∂²χ²/∂a∂a, whose inverse is the covariance. HESSE
 * steps along the parameters, and loses the small eigenvalues: for (x+y)² + 10⁻⁸(x−y)² it gives
 * errors of 15.8, where 5000 is right. This command steps along the eigenvectors, each by its own
 * scale, and repeats until they stop changing.
 *
 * <pre>{@code
 * MnUserParameterState state = new IterateCommand().calculate(fcn, minimum.userState(), 0);
 * IterateResult result = new IterateCommand().withThreads(2).run(fcn, minimum);
 * }</pre>
 *
 * <p>It is immutable, changes no argument, prints nothing, and never calls FCN outside the limits.
 * Unless it is interrupted, its last call is at the returned minimum. An {@link FCNGradientBase}'s
 * gradient is checked and then used. Every method that calls FCN throws {@link
 * IllegalArgumentException} if FCN is not finite at the start, and {@link
 * org.jiterate.eval.FcnException} if FCN throws. The state from {@code calculate} is valid only if
 * {@link IterateResult#isAccurate()}; its {@code maxcalls} of 0 means this command's own limit.
 */
public final class IterateCommand extends MnHesse {
  private final OptionalDouble errorDef;
  private final HessianOptions options;
  private final CallSettings settings;

  /** Makes the default command: automatic steps, one thread, no call limit. */
  public IterateCommand() {
    this(1);
  }

  /**
   * Makes the default command. The strategy is for MnHesse's sake; accuracy does not depend on it.
   */
  public IterateCommand(int strategy) {
    this(new MnStrategy(strategy));
  }

  /**
   * Makes the default command. The strategy is for MnHesse's sake; accuracy does not depend on it.
   */
  public IterateCommand(MnStrategy strategy) {
    super(strategy);
    errorDef = OptionalDouble.empty();
    options = HessianOptions.DEFAULT;
    settings = CallSettings.DEFAULT;
  }

  private IterateCommand(OptionalDouble errorDef, HessianOptions options, CallSettings settings) {
    this.errorDef = errorDef;
    this.options = options;
    this.settings = settings;
  }

  /**
   * Sets the rise of FCN that is one standard error: 1 for a χ², 0.5 for a negative log-likelihood.
   * If it is not set, it is a {@link FunctionMinimum}'s own, or else 1.
   *
   * @throws IllegalArgumentException unless it is positive and finite
   */
  public IterateCommand withErrorDef(double errorDef) {
    Arguments.requirePositive("The error definition", errorDef);
    return new IterateCommand(OptionalDouble.of(errorDef), options, settings);
  }

  /**
   * Chooses the paper's method: every step raises χ² by this δχ², and nothing is extrapolated. If
   * it is not set, the steps follow from FCN's noise and curvature.
   *
   * @throws IllegalArgumentException unless it is positive and finite
   */
  public IterateCommand withDeltaChi2(double deltaChi2) {
    Arguments.requirePositive("The step δχ²", deltaChi2);
    return with(
        new HessianOptions(OptionalDouble.of(deltaChi2), options.accuracy(), options.maxRounds()));
  }

  /**
   * Asks for errors that are right to this share, such as 0.01 for 1%, and for no more calls than
   * that needs. After MIGRAD, 1% takes a smooth fit little more than HESSE's n²/2. {@link
   * IterateResult#isAccurate()} then means that the share was reached.
   *
   * <p>If it is not set, the errors get five digits where FCN allows that, and count as accurate
   * within 2%. With {@link #withDeltaChi2} it sets only what counts as accurate.
   *
   * @throws IllegalArgumentException unless {@code 0 < share < 1}
   */
  public IterateCommand withAccuracy(double share) {
    if (!(share > 0 && share < 1)) {
      throw new IllegalArgumentException(
          "The accuracy must be a share between 0 and 1, such as 0.01 for 1%, not " + share);
    }
    return with(
        new HessianOptions(options.deltaChi2(), Accuracy.within(share), options.maxRounds()));
  }

  /**
   * Sets the most rounds that are made; the default is 30, and most fits need 1 to 5. A run whose
   * rounds run out is judged by its errors.
   *
   * @throws IllegalArgumentException if it is less than 1
   */
  public IterateCommand withMaxIterations(int maxIterations) {
    if (maxIterations < 1) {
      throw new IllegalArgumentException(
          "The number of iterations must be at least 1, not " + maxIterations);
    }
    return with(new HessianOptions(options.deltaChi2(), options.accuracy(), maxIterations));
  }

  /**
   * Sets the most FCN calls of a run, a gradient counting as one. A run that needs more returns its
   * best result so far, marked.
   *
   * @throws IllegalArgumentException if it is less than 1
   */
  public IterateCommand withMaxCalls(long maxCalls) {
    return with(settings.withMaxCalls(maxCalls));
  }

  /** Calls a thread-safe FCN from this many threads; see {@link Evaluator#threads(int)}. */
  public IterateCommand withThreads(int count) {
    return withEvaluator(Evaluator.threads(count));
  }

  /** Gives each thread its own FCN; see {@link Evaluator#threads(int, Supplier)}. */
  public IterateCommand withThreads(int count, Supplier<? extends FCNBase> fcnPerThread) {
    return withEvaluator(Evaluator.threads(count, fcnPerThread));
  }

  /** Calls a thread-safe FCN on this executor; see {@link Evaluator#on}. */
  public IterateCommand withExecutor(ExecutorService executor) {
    return withEvaluator(Evaluator.on(executor));
  }

  /** Sets where FCN calls run. */
  public IterateCommand withEvaluator(Evaluator evaluator) {
    return with(settings.withEvaluator(evaluator));
  }

  /** Reports every finished FCN call to the listener. */
  public IterateCommand withListener(ProgressListener listener) {
    return with(settings.withListener(listener));
  }

  /**
   * Keeps every finished FCN call in this file, so that the same run goes on after a crash and
   * gives the same bits. A resumed run first repeats up to 3 stored calls, uncounted, and throws
   * {@link org.jiterate.eval.CheckpointException} if the file belongs to another FCN.
   */
  public IterateCommand withCheckpoint(Path file) {
    return with(settings.withCheckpoint(file));
  }

  IterateCommand with(CallSettings newSettings) {
    return new IterateCommand(errorDef, options, newSettings);
  }

  private IterateCommand with(HessianOptions newOptions) {
    return new IterateCommand(errorDef, newOptions, settings);
  }

  /** Runs from MIGRAD's minimum, valid or not, starting with its covariance if that is usable. */
  public IterateResult run(FCNBase fcn, FunctionMinimum minimum) {
    return withErrorDef(errorDef.orElse(minimum.errorDef())).run(fcn, minimum.userState());
  }

  /** Runs from a state, starting with its covariance if that is usable. */
  public IterateResult run(FCNBase fcn, MnUserParameterState state) {
    return run(fcn, States.parameters(state), States.covariance(state));
  }

  /** Runs from parameters near a minimum; their errors are only a hint for the first steps. */
  public IterateResult run(FCNBase fcn, MnUserParameters parameters) {
    return run(fcn, States.parameters(parameters), Optional.empty());
  }

  private IterateResult run(FCNBase fcn, List<Parameter> start, Optional<double[][]> covariance) {
    Objects.requireNonNull(fcn, "fcn");
    ParameterSpace space = Spaces.of(start);
    double up = errorDef.orElse(1);
    try (Calls calls = settings.open(fcn, start.stream().map(Parameter::name).toList())) {
      HessianResult run =
          new HessianIteration(
                  new Chi2Function(calls, space, up),
                  options,
                  space.variables(space.all()),
                  Spaces.firstSteps(start, space),
                  covariance.filter(matrix -> matrix.length == space.indices().length))
              .run();
      if (calls.count() > 0 && Double.isNaN(run.start().value())) {
        throw new IllegalArgumentException(
            start.stream()
                .map(parameter -> parameter.name() + " = " + parameter.value())
                .collect(Collectors.joining(", ", "FCN is not finite at the start: ", "")));
      }
      List<Term> named = Fcn.of(fcn).terms();
      boolean isThere = calls.count() == 1 && !calls.hasTerms();
      Optional<Answer> last =
          isThere ? Optional.empty() : calls.last(space.external(run.minimum().at()));
      TermsAtMinimum terms =
          last.filter(answer -> calls.hasTerms())
              .map(answer -> TermsAtMinimum.of(named, answer, run.minimum().fcn(), up, run.noise()))
              .orElseGet(() -> TermsAtMinimum.unmeasured(named));
      return new IterateResult(
          new IterateResult.Source(fcn, settings, up, start, space), run, terms, calls.count());
    }
  }

  @Override
  public MnUserParameterState calculate(FCNBase fcn, double[] values, double[] errors) {
    return calculate(fcn, values, errors, 0);
  }

  @Override
  public MnUserParameterState calculate(
      FCNBase fcn, double[] values, double[] errors, int maxcalls) {
    if (values.length != errors.length) {
      throw new IllegalArgumentException(
          "There are " + values.length + " values but " + errors.length + " errors");
    }
    return calculate(fcn, new MnUserParameters(values, errors), maxcalls);
  }

  @Override
  public MnUserParameterState calculate(FCNBase fcn, double[] values, MnUserCovariance covariance) {
    return calculate(fcn, values, covariance, 0);
  }

  @Override
  public MnUserParameterState calculate(
      FCNBase fcn, double[] values, MnUserCovariance covariance, int maxcalls) {
    double[] errors = new double[values.length];
    for (int i = 0; i < Math.min(errors.length, covariance.nrow()); i++) {
      errors[i] = covariance.get(i, i) > 0 ? Math.sqrt(covariance.get(i, i)) : 0.1;
    }
    requireSize(covariance, values.length);
    return calculate(fcn, new MnUserParameters(values, errors), covariance, maxcalls);
  }

  @Override
  public MnUserParameterState calculate(FCNBase fcn, MnUserParameters parameters) {
    return calculate(fcn, parameters, 0);
  }

  @Override
  public MnUserParameterState calculate(FCNBase fcn, MnUserParameters parameters, int maxcalls) {
    return limitedTo(maxcalls).run(fcn, parameters).state();
  }

  @Override
  public MnUserParameterState calculate(
      FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance) {
    return calculate(fcn, parameters, covariance, 0);
  }

  @Override
  public MnUserParameterState calculate(
      FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance, int maxcalls) {
    requireSize(covariance, parameters.variableParameters());
    return limitedTo(maxcalls)
        .run(fcn, States.parameters(parameters), Optional.of(States.toArray(covariance)))
        .state();
  }

  @Override
  public MnUserParameterState calculate(FCNBase fcn, MnUserParameterState state, int maxcalls) {
    return limitedTo(maxcalls).run(fcn, state).state();
  }

  private IterateCommand limitedTo(int maxcalls) {
    return maxcalls == 0 ? this : withMaxCalls(Math.min(maxcalls, settings.maxCalls()));
  }

  private static void requireSize(MnUserCovariance covariance, int variables) {
    if (covariance.nrow() != variables) {
      throw new IllegalArgumentException(
          "The covariance has "
              + covariance.nrow()
              + " rows, but "
              + variables
              + " parameters vary");
    }
  }
}
