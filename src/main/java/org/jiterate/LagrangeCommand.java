package org.jiterate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.hipparchus.special.Erf;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.ProgressListener;
import org.jiterate.profile.Question;

/**
 * Finds the range of any observable X by the Lagrange multiplier method of Pumplin, Stump and Tung
 * (hep-ph/0008191, section 4), with neither χ² assumed quadratic nor X linear.
 *
 * <pre>{@code
 * LagrangeInterval ratio = new LagrangeCommand(fcn, minimum).interval(p -> p[0] / p[1]);
 * }</pre>
 *
 * <p>Every point is a MIGRAD fit of F = χ² + λ(X − X₀), which gives the lowest χ² for the X at
 * which it ends. χ² is FCN over the error definition. Where the command chooses λ, it adds a
 * quadratic term in X, which reaches the parts of a profile that no λ does. A point is valid only
 * on evidence that is gathered after its search. As with MINOS, the fits are local; {@link
 * #findMinima()} and {@link #withMinima} take in other minima of χ².
 *
 * <p>An observable gets a new array of all parameters in external order. It is called on the
 * calling thread only, not necessarily after FCN at the same point, and its exceptions reach the
 * caller. Neither it nor FCN is ever called outside the limits.
 *
 * <p>Every search throws {@link IllegalArgumentException} if an observable is not finite at the
 * minimum or FCN is not the function that was minimised, and {@link org.jiterate.eval.FcnException}
 * if FCN throws. All other trouble is a {@link LagrangeStatus} in the result. Unless it is
 * interrupted, a search's last call is at the minimum.
 *
 * <p>The command's settings are immutable, but it and its copies remember points from all their
 * searches, so that no interval is contradicted by an earlier answer. Once they have met a lower
 * minimum, every later answer that does not cover it is {@link LagrangeStatus#NEW_MINIMUM}. The
 * same questions in the same order give the same bits, with any number of threads. Questions may be
 * asked from several threads at once; each then knows only those that had ended when it began.
 */
public final class LagrangeCommand {
  private static final int REGION_POINTS = 40;

  private final FCNBase fcn;
  private final LagrangeStart start;
  private final CallSettings settings;
  private final List<LocalMinimum> minima;

  /**
   * Starts from MIGRAD's minimum, with its error definition. The first search runs ITERATE there,
   * with this command's settings; later ones, and copies of the command, share that result.
   */
  public LagrangeCommand(FCNBase fcn, FunctionMinimum minimum) {
    this(
        fcn,
        new LagrangeStart(Objects.requireNonNull(minimum, "minimum")),
        CallSettings.DEFAULT,
        List.of());
  }

  /** Starts from ITERATE's result for the same FCN, which need not be accurate. */
  public LagrangeCommand(FCNBase fcn, IterateResult result) {
    this(
        fcn,
        new LagrangeStart(Objects.requireNonNull(result, "result")),
        CallSettings.DEFAULT,
        List.of());
  }

  private LagrangeCommand(
      FCNBase fcn, LagrangeStart start, CallSettings settings, List<LocalMinimum> minima) {
    this.fcn = Objects.requireNonNull(fcn, "fcn");
    this.start = start;
    this.settings = settings;
    this.minima = minima;
  }

  /**
   * Returns a copy in which each search makes at most this many FCN calls, those of an ITERATE that
   * it has to run included. Each end of an interval may use half of them, and what the other
   * leaves. There is no limit unless one is set.
   *
   * @throws IllegalArgumentException if {@code maxCalls < 1}
   */
  public LagrangeCommand withMaxCalls(long maxCalls) {
    return with(settings.withMaxCalls(maxCalls));
  }

  /** Returns a copy that calls a thread-safe FCN from this many threads, with the same results. */
  public LagrangeCommand withThreads(int count) {
    return withEvaluator(Evaluator.threads(count));
  }

  /** Returns a copy that gives each of its threads an FCN of its own, for FCNs that keep state. */
  public LagrangeCommand withThreads(int count, Supplier<? extends FCNBase> fcnPerThread) {
    return withEvaluator(Evaluator.threads(count, fcnPerThread));
  }

  /**
   * Returns a copy that calls a thread-safe FCN on the caller's executor, which is left running.
   */
  public LagrangeCommand withExecutor(ExecutorService executor) {
    return withEvaluator(Evaluator.on(executor));
  }

  /** Returns a copy whose FCN calls go to this evaluator. */
  public LagrangeCommand withEvaluator(Evaluator evaluator) {
    return with(settings.withEvaluator(evaluator));
  }

  /** Returns a copy that tells the listener of every finished FCN call. */
  public LagrangeCommand withListener(ProgressListener listener) {
    return with(settings.withListener(listener));
  }

  /**
   * Returns a copy that keeps every finished FCN call in this file, and takes from it those that an
   * earlier run made. ITERATE and any number of searches may use one file, one after another.
   */
  public LagrangeCommand withCheckpoint(Path file) {
    return with(settings.withCheckpoint(file));
  }

  /**
   * Returns a copy whose intervals, scans and regions cover each of these minima that is within
   * their Δχ², as well as the start. Δχ² and X₀ are then measured from the lowest of them, and a
   * note tells of any gap. Each minimum costs about as much as the start does.
   *
   * @param minima what {@link #findMinima()} gave for the same FCN, or a part of it
   */
  public LagrangeCommand withMinima(List<LocalMinimum> minima) {
    return new LagrangeCommand(fcn, start, settings, List.copyOf(minima));
  }

  /**
   * Searches for other minima, and returns them and the start, lowest first. It follows each
   * parameter's profile both ways to Δχ² = 4, or 25 if that shows no other minimum, and descends
   * from each end; then it does the same around any lower minimum. That takes from 4n² calls for n
   * parameters, if χ² is near a parabola, to the order of 100n², in batches that suit many threads.
   * Copies of a minimum, such as those of an angle at multiples of 2π, are left out. It cannot
   * prove that there is no further minimum.
   *
   * @throws IllegalStateException if the call limit or an interrupt cuts the search short
   */
  public List<LocalMinimum> findMinima() {
    return searchMinima().allMinima();
  }

  /**
   * Runs the search of {@link #findMinima()}. If the call limit or an interrupt cuts it short, it
   * returns the minima that it has by then, and says so.
   */
  public MinimaSearch searchMinima() {
    return new LagrangeSearch(fcn, start, settings, minima, List.of()).searchMinima();
  }

  /** Returns the range of the observable within Δχ² = 1. */
  public LagrangeInterval interval(ToDoubleFunction<double[]> observable) {
    return interval(observable, 1);
  }

  /**
   * Returns the range of the observable within this rise of χ².
   *
   * @throws IllegalArgumentException unless {@code deltaChi2} is positive and finite
   */
  public LagrangeInterval interval(ToDoubleFunction<double[]> observable, double deltaChi2) {
    checkRise(deltaChi2);
    return new LagrangeInterval(search(observable, Question.interval(deltaChi2)), deltaChi2, 0);
  }

  /**
   * Returns the range of each observable within this rise of χ², in the map's order. The search for
   * one may come upon an allowed point beyond the end of another, or upon a lower minimum; that
   * other one is then searched again, and its {@link LagrangeInterval#calls()} counts both
   * searches. So this is right more often than one {@link #interval} after another. The order of
   * the map does not change the results.
   *
   * @throws IllegalArgumentException unless {@code deltaChi2} is positive and finite
   */
  public Map<String, LagrangeInterval> intervals(
      Map<String, ToDoubleFunction<double[]>> observables, double deltaChi2) {
    checkRise(deltaChi2);
    return new LagrangeIntervals(this::searchFor, start.memory, deltaChi2).of(observables);
  }

  /**
   * Returns the interval at a confidence level such as 0.95. Its Δχ² is that quantile of χ² with
   * one degree of freedom, by Wilks' theorem.
   *
   * @throws IllegalArgumentException unless {@code 0 < level < 1}
   */
  public LagrangeInterval intervalAtConfidence(
      ToDoubleFunction<double[]> observable, double level) {
    double root = Erf.erfInv(checkConfidence(level));
    return interval(observable, 2 * root * root);
  }

  /**
   * Minimises F = χ² + λ(X − X₀) for each λ, as the paper does. A negative λ raises X; λ = ∓2√Δχ²/σ
   * gives about that rise for an observable of error σ. Where F falls without bound, the point is
   * {@link LagrangeStatus#UNBOUNDED}; {@link #scanTo} has no such gaps.
   *
   * @throws IllegalArgumentException if there is no λ, or one is not finite
   */
  public LagrangeScan scan(ToDoubleFunction<double[]> observable, double... lambdas) {
    double[] copy = lambdas.clone();
    if (copy.length == 0 || !Arrays.stream(copy).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A scan needs one or more finite values of lambda, not "
              + Arrays.toString(copy)
              + "; scanTo chooses them itself");
    }
    LagrangeSearch.Result search = search(observable, Question.scan(copy));
    return new LagrangeScan(search.common(), search.points(), true);
  }

  /**
   * Scans the observable's interval at this rise of χ²: the minimum, both ends, and four evenly
   * spaced points on the way to each.
   *
   * @throws IllegalArgumentException unless {@code deltaChi2} is positive and finite
   */
  public LagrangeScan scanTo(ToDoubleFunction<double[]> observable, double deltaChi2) {
    checkRise(deltaChi2);
    LagrangeSearch.Result search = search(observable, Question.scanTo(deltaChi2));
    return new LagrangeScan(search.common(), search.points(), false);
  }

  /**
   * Returns 40 points around the region that two observables can reach within this rise of χ².
   *
   * @throws IllegalArgumentException unless {@code deltaChi2} is positive and finite
   */
  public LagrangeRegion region(
      ToDoubleFunction<double[]> x, ToDoubleFunction<double[]> y, double deltaChi2) {
    return region(x, y, deltaChi2, REGION_POINTS);
  }

  /**
   * Returns that region with this many points around each piece. Each costs about as much as half
   * an interval, and more on a hollow side.
   *
   * @throws IllegalArgumentException unless {@code deltaChi2} is positive and finite, and {@code
   *     points >= 4}
   */
  public LagrangeRegion region(
      ToDoubleFunction<double[]> x, ToDoubleFunction<double[]> y, double deltaChi2, int points) {
    checkRise(deltaChi2);
    if (points < 4) {
      throw new IllegalArgumentException("A region needs at least 4 points, not " + points);
    }
    List<ToDoubleFunction<double[]>> both =
        List.of(Objects.requireNonNull(x, "x"), Objects.requireNonNull(y, "y"));
    LagrangeSearch.Result search =
        new LagrangeSearch(fcn, start, settings, minima, both)
            .run(Question.region(deltaChi2, points));
    return new LagrangeRegion(search.common(), deltaChi2, points, search.reply());
  }

  /**
   * Returns the region at a confidence level such as 0.95. Its Δχ² is that quantile of χ² with two
   * degrees of freedom, −2 ln(1 − level).
   *
   * @throws IllegalArgumentException unless {@code 0 < level < 1}
   */
  public LagrangeRegion regionAtConfidence(
      ToDoubleFunction<double[]> x, ToDoubleFunction<double[]> y, double level) {
    return region(x, y, -2 * Math.log1p(-checkConfidence(level)));
  }

  private LagrangeCommand with(CallSettings changed) {
    return new LagrangeCommand(fcn, start, changed, minima);
  }

  private LagrangeSearch.Result search(ToDoubleFunction<double[]> observable, Question question) {
    return searchFor(Objects.requireNonNull(observable, "observable")).run(question);
  }

  private LagrangeSearch searchFor(ToDoubleFunction<double[]> observable) {
    return new LagrangeSearch(fcn, start, settings, minima, List.of(observable));
  }

  private static void checkRise(double deltaChi2) {
    Arguments.requirePositive("Δχ²", deltaChi2);
  }

  private static double checkConfidence(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException(
          "A confidence level is between 0 and 1, such as 0.95, not " + level);
    }
    return level;
  }
}
