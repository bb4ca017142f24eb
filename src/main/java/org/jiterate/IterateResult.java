package org.jiterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.hessian.Directions;
import org.jiterate.hessian.HessianResult;
import org.jiterate.hessian.PrincipalAxes;
import org.jiterate.hessian.Propagation;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What {@link IterateCommand} found. It is immutable: every array and JMinuit object is a copy.
 *
 * <p>Values, errors and observables use external indices, which count all parameters. Matrices and
 * eigenvectors cover the variable parameters only, as in JMinuit. χ² is FCN / {@link #errorDef()}.
 * Believe the numbers if {@link #isAccurate()}; otherwise {@link #diagnostics()} says why not.
 */
public final class IterateResult {

  /** Why a run ended. Later releases may add values. */
  public enum Status {
    /**
     * Another round would change nothing, or the errors are accurate without it. The matrix may
     * still be singular or imprecise.
     */
    CONVERGED,
    /**
     * The rounds ran out before the errors were accurate, or no finite matrix or minimum could be
     * found.
     */
    NOT_CONVERGED,
    /** The next calls would have passed the limit. */
    CALL_LIMIT,
    /** The thread was interrupted; its flag is still set. */
    INTERRUPTED
  }

  /**
   * One round of the iteration.
   *
   * @param number its number, from 1
   * @param calls the FCN calls made up to its end
   * @param deltaChi2 the geometric mean of the rises of χ² at its steps
   * @param deviation the largest element of |Φ − 1|, with Φ the Hessian in the running basis
   * @param fval FCN at the best point after it
   */
  public record Round(int number, long calls, double deltaChi2, double deviation, double fval) {}

  record Source(
      FCNBase fcn,
      CallSettings settings,
      double errorDef,
      List<Parameter> start,
      ParameterSpace space) {}

  private final Source source;
  private final ParameterSpace space;
  private final HessianResult run;
  private final TermsAtMinimum terms;
  private final long calls;
  private final double[][] covariance;
  private final double[] variableErrors;
  private final List<Parameter> parameters;
  private volatile @Nullable Directions basis;

  IterateResult(Source source, HessianResult run, TermsAtMinimum terms, long calls) {
    this.terms = terms;
    this.source = source;
    this.space = source.space();
    this.run = run;
    this.calls = calls;
    covariance =
        run.estimate()
            .factor()
            .covarianceOf(Vectors.rows(space.indices().length, run.estimate()::row));
    variableErrors = new double[covariance.length];
    List<Parameter> refined = new ArrayList<>(source.start());
    for (int i = 0; i < variableErrors.length; i++) {
      variableErrors[i] = Math.sqrt(covariance[i][i]);
      Parameter given = refined.get(space.indices()[i]);
      // MIGRAD needs a finite step even where there is no error.
      double step = Double.isFinite(variableErrors[i]) ? variableErrors[i] : given.error();
      refined.set(space.indices()[i], given.with(run.minimum().at()[i], step));
    }
    parameters = List.copyOf(refined);
  }

  /**
   * Returns the result as a state that can go back into MIGRAD, with limits and fixed parameters
   * kept. It is valid if {@link #isAccurate()}. A parameter with no finite error keeps its step.
   */
  public MnUserParameterState state() {
    States.Outcome outcome = new States.Outcome(fval(), edm(), calls, errorDef(), isAccurate());
    return hasCovariance()
        ? States.state(parameters, covariance, globalCorrelations(), outcome)
        : States.state(parameters, outcome);
  }

  /**
   * Returns the parameters of {@link #state()}. MIGRAD can always go on from them, whereas JMinuit
   * refuses a state that is not valid.
   */
  public MnUserParameters userParameters() {
    return States.toUserParameters(parameters);
  }

  /** Returns the names of all parameters. */
  public List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }

  /** Returns the names of the variable parameters: the rows of matrices and eigenvectors. */
  public List<String> variableNames() {
    return variables().stream().map(Parameter::name).toList();
  }

  /** Returns all parameters at the refined minimum. */
  public double[] values() {
    return space.external(run.minimum().at());
  }

  /**
   * Returns the errors of all parameters: the square roots of the covariance's diagonal, with or
   * without limits. An error is 0 for a parameter that does not vary, infinite in a flat direction,
   * and NaN where χ² falls or no round was finished.
   */
  public double[] errors() {
    return new ParameterSpace(new double[parameters.size()], space.indices(), space.bounds())
        .external(variableErrors);
  }

  /**
   * Returns one parameter's value.
   *
   * @throws IllegalArgumentException if there is no such parameter
   */
  public double value(String name) {
    return values()[index(name)];
  }

  /**
   * Returns one parameter's error, as in {@link #errors()}.
   *
   * @throws IllegalArgumentException if there is no such parameter
   */
  public double error(String name) {
    return errors()[index(name)];
  }

  /** Returns whether there is a positive definite matrix, accurate or not. */
  public boolean hasCovariance() {
    return run.estimate().factor().that(Convexity.RISING).length == covariance.length;
  }

  /** Returns the covariance H⁻¹. The row of a parameter that has no finite error is not finite. */
  public MnUserCovariance covariance() {
    return States.toCovariance(covariance);
  }

  /**
   * Returns the covariance of two parameters, which is 0 if either does not vary.
   *
   * @throws IllegalArgumentException if there is no such parameter
   */
  public double covariance(String first, String second) {
    int row = Arrays.binarySearch(space.indices(), index(first));
    int column = Arrays.binarySearch(space.indices(), index(second));
    return row < 0 || column < 0 ? 0 : covariance[row][column];
  }

  /**
   * Returns √(1 − 1/(Cᵢᵢ·Hᵢᵢ)) for each variable parameter; NaN unless {@link #hasCovariance()}.
   */
  public double[] globalCorrelations() {
    double[] correlations = Covariances.globalCorrelationsOfFactor(run.estimate().factor().axes());
    return Vectors.scaled(hasCovariance() ? 1 : Double.NaN, correlations);
  }

  /** Returns FCN at the refined minimum. */
  public double fval() {
    return run.minimum().fcn();
  }

  /** Returns the estimated height of FCN above its minimum within the limits. */
  public double edm() {
    return covariance.length == 0 ? 0 : run.estimate().edm() * errorDef();
  }

  /** Returns the FCN calls made, a gradient counting as one. */
  public long calls() {
    return calls;
  }

  /** Returns the rise of FCN that is one standard error. */
  public double errorDef() {
    return source.errorDef();
  }

  /** Returns the rms noise of χ², which is at least its rounding; NaN if it was not measured. */
  public double noise() {
    return run.noise();
  }

  /** Returns the typical rise δχ² at the last round's steps; NaN if no round was finished. */
  public double deltaChi2() {
    return run.history().isEmpty()
        ? Double.NaN
        : run.history().get(run.history().size() - 1).sagitta();
  }

  /** Returns how far the minimum is from the start, in standard errors: the length of its z. */
  public double distanceMoved() {
    double[] shift = Vectors.plus(run.start().at(), -1, run.minimum().at());
    return Vectors.norm(shift) == 0
        ? 0
        : Vectors.norm(Vectors.times(Bases.inverse(run.estimate().factor().axes()), shift));
  }

  /** Returns why the run ended. */
  public Status status() {
    return Status.valueOf(run.ending().name());
  }

  /** Returns the share given to {@link IterateCommand#withAccuracy}, or else 0.02. */
  public double requiredAccuracy() {
    return run.options().accuracy().share();
  }

  /** Returns whether the run converged, and {@link #accuracy()} ≤ {@link #requiredAccuracy()}. */
  public boolean isAccurate() {
    return status() == Status.CONVERGED && accuracy() <= requiredAccuracy();
  }

  /**
   * Returns whether one parameter's error stands: the run converged and {@link #accuracy(String)} ≤
   * {@link #requiredAccuracy()}. This can hold although other parameters have no finite or accurate
   * error.
   *
   * @throws IllegalArgumentException if there is no such parameter
   */
  public boolean isAccurate(String name) {
    return accuracy(name) <= requiredAccuracy() && status() == Status.CONVERGED;
  }

  /**
   * Estimates the worst relative error of a parameter's error, from the noise, the change between
   * steps h and 2h, and a check at new points. It is infinite if there is no finished matrix.
   */
  public double accuracy() {
    return hasCovariance()
        ? IntStream.range(0, covariance.length)
            .mapToDouble(run.estimate()::accuracy)
            .max()
            .orElse(0)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Estimates the relative error of one parameter's error. It is 0 for a parameter that does not
   * vary, and infinite for one that has no finite, finished error.
   *
   * @throws IllegalArgumentException if there is no such parameter
   */
  public double accuracy(String name) {
    int row = Arrays.binarySearch(space.indices(), index(name));
    return row < 0 ? 0 : run.estimate().accuracy(row);
  }

  /**
   * Returns what a user should know, the gravest first; never empty unless {@link #isAccurate()}.
   */
  public List<Diagnostic> diagnostics() {
    return Diagnostics.of(run, variables(), variableErrors, distanceMoved(), calls);
  }

  /** Returns the rounds. */
  public List<Round> history() {
    List<Round> rounds = new ArrayList<>();
    for (HessianResult.Round round : run.history()) {
      rounds.add(
          new Round(
              rounds.size() + 1, round.calls(), round.sagitta(), round.deviation(), round.fcn()));
    }
    return List.copyOf(rounds);
  }

  /**
   * Returns the paper's ε, the eigenvalues of H = ½ ∂²χ²/∂a∂a, steepest first. A flat direction has
   * 0, and all are NaN if no round was finished.
   */
  public double[] eigenvalues() {
    return basis().eigenvalues();
  }

  /** Returns the unit eigenvector of eigenvalue {@code index}, its largest component positive. */
  public double[] eigenvector(int index) {
    double[] axis = basis().axes()[index];
    return Vectors.scaled(run.estimate().isMeasured() ? 1 / Vectors.norm(axis) : Double.NaN, axis);
  }

  /** Returns all parameters at these z, in which Δχ² = Σz². Limits are not applied. */
  public double[] toParameters(double[] z) {
    Arguments.requireLength("z", z, covariance.length);
    return space.external(
        Vectors.plus(run.minimum().at(), 1, Vectors.combine(z, basis().axes(), z.length)));
  }

  /** Returns the z of these parameters, which are all of them in external order. */
  public double[] toZ(double[] values) {
    Arguments.requireLength("The parameters", values, parameters.size());
    return Vectors.times(
        Bases.inverse(basis().axes()),
        Vectors.plus(space.variables(values), -1, run.minimum().at()));
  }

  /** Returns, as [variable parameter][eigenvector], the share vᵢₖ²/εₖ of each squared error. */
  public double[][] errorShares() {
    double[][] shares = new double[covariance.length][];
    for (int i = 0; i < shares.length; i++) {
      double[] row = Vectors.across(basis().axes(), i);
      double total = run.estimate().isMeasured() ? Vectors.dot(row, row) : Double.NaN;
      shares[i] = Arrays.stream(row).map(part -> part * part / total).toArray();
    }
    return shares;
  }

  /** Returns an observable's error at Δχ² = 1; see {@link #errorOf(ToDoubleFunction, double)}. */
  public double errorOf(ToDoubleFunction<double[]> observable) {
    return errorOf(observable, 1);
  }

  /**
   * Returns ΔX = √(Δχ²·Σ(∂X/∂zₖ)²), with the derivatives from differences at z = ±½√Δχ², or nearer
   * at a limit. It is infinite if X changes along a flat direction.
   *
   * @throws IllegalArgumentException if X is not finite at the minimum, or Δχ² is not positive
   */
  public double errorOf(ToDoubleFunction<double[]> observable, double deltaChi2) {
    Arguments.requirePositive("Δχ²", deltaChi2);
    double[] slopes = propagation(observable).slopes(Math.sqrt(deltaChi2) / 2);
    return Math.sqrt(deltaChi2 * covarianceFrom(slopes)[0][0]);
  }

  /** Returns the traditional ΔX = √(∇Xᵀ·H⁻¹·∇X) at Δχ² = 1, whose short steps feel X's noise. */
  public double gradientErrorOf(ToDoubleFunction<double[]> observable) {
    return Math.sqrt(covarianceFrom(propagation(observable).slopesByGradient())[0][0]);
  }

  /** Returns the covariance of several observables at Δχ² = 1, with derivatives as in errorOf. */
  public double[][] covarianceOf(List<? extends ToDoubleFunction<double[]>> observables) {
    return covarianceFrom(
        observables.stream().map(x -> propagation(x).slopes(0.5)).toArray(double[][]::new));
  }

  /**
   * Walks each eigenvector both ways to the true rise {@code deltaChi2}. This is a new run of FCN
   * calls, usually 3 to 6 for each set, with the command's threads, limit and listener.
   *
   * @throws IllegalStateException if there are no eigenvectors, or the calls were cut short
   */
  public EigenvectorSets eigenvectorSets(double deltaChi2) {
    Arguments.requirePositive("The tolerance Δχ²", deltaChi2);
    return new EigenvectorSets(
        this, terms, deltaChi2, Double.NaN, walk(walk -> walk.toRise(deltaChi2)));
  }

  /**
   * Returns each term of a {@link SumFcn} at the minimum. The list is empty if FCN has none, or
   * they could not be measured; {@link #sensitivities} then says why.
   */
  public List<TermResult> terms() {
    return terms.results();
  }

  /**
   * Returns, for each term of a {@link SumFcn}, the change of its χ² when the observable rises by
   * its error at this Δχ². It finds the {@link #eigenvectorSets}, whose {@link
   * EigenvectorSets#sensitivitiesOf} serves further observables with no FCN call.
   *
   * @throws IllegalStateException if FCN has no terms, or as {@link #eigenvectorSets} does
   * @throws IllegalArgumentException if the observable has no finite error above 0
   */
  public Map<String, Double> sensitivities(
      ToDoubleFunction<double[]> observable, double deltaChi2) {
    terms.requireKnown();
    return eigenvectorSets(deltaChi2).sensitivitiesOf(observable);
  }

  /**
   * Walks each eigenvector both ways until the first term of a {@link SumFcn} objects. With ξₚ the
   * p-quantile of χ² for its number of points, a term accepts a point while χ² ≤
   * χ²(minimum)·ξₚ/ξ₀.₅. Each set names that term and its total Δχ².
   *
   * @throws IllegalArgumentException unless {@code 0.5 < confidence < 1}
   * @throws IllegalStateException if FCN has no terms with points, or as {@link #eigenvectorSets}
   *     does
   */
  public EigenvectorSets dynamicEigenvectorSets(double confidence) {
    double[] allowances = terms.allowances(confidence);
    return new EigenvectorSets(
        this, terms, Double.NaN, confidence, walk(walk -> walk.toFirstObjection(allowances)));
  }

  private List<EigenvectorSets.Member> walk(
      Function<EigenvectorWalk, List<EigenvectorSets.Member>> how) {
    if (!run.estimate().isMeasured()) {
      throw new IllegalStateException(
          "There are no eigenvectors. " + diagnostics().get(0).message());
    }
    try (Calls walking = source.settings().open(source.fcn(), names())) {
      walking.stage("eigenvector sets", 8L * covariance.length);
      walking.keepOneBack();
      try {
        List<EigenvectorSets.Member> sets =
            how.apply(new EigenvectorWalk(this, space, terms, walking));
        walking.last(values());
        return sets;
      } catch (StoppedException stopped) {
        walking.last(values());
        throw new IllegalStateException(
            "The eigenvector sets were cut short: " + stopped.reason(), stopped);
      }
    }
  }

  /** Returns the status, a table of the parameters and the diagnostics; the layout may change. */
  @Override
  public String toString() {
    return IterateText.of(this);
  }

  List<Parameter> parameters() {
    return parameters;
  }

  /** U as [variable parameter][direction], always finite and of full rank. */
  double[][] factor() {
    double[][] factor = new double[covariance.length][];
    Arrays.setAll(factor, i -> Vectors.across(basis().axes(), i));
    return factor;
  }

  private Propagation propagation(ToDoubleFunction<double[]> observable) {
    double central = observable.applyAsDouble(values());
    if (!Double.isFinite(central)) {
      throw new IllegalArgumentException(
          "The observable is " + central + " at the minimum " + Arrays.toString(values()));
    }
    return new Propagation(observable, space, run.minimum().at(), basis().axes());
  }

  private double[][] covarianceFrom(double[]... slopes) {
    return basis().covarianceOf(slopes);
  }

  /** The SVD is left until it is needed. */
  private Directions basis() {
    Directions known = basis;
    if (known == null) {
      known = PrincipalAxes.of(run.estimate().factor());
      basis = known;
    }
    return known;
  }

  private List<Parameter> variables() {
    return parameters.stream().filter(Parameter::isVariable).toList();
  }

  private int index(String name) {
    int index = names().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "No parameter is named '" + name + "'; there are " + names());
    }
    return index;
  }
}
