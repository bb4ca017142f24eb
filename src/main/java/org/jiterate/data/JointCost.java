package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.SumFcn;
import org.jiterate.Term;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Vectors;

/** The costs of the tables of one fit, and of its constraints. It is immutable and thread-safe. */
public final class JointCost implements SumFcn {
  private static final String CONSTRAINTS = "constraints";
  private static final String TOO_MANY_FEATURES =
      "WARNING: the model has so many steps or lines, or terms that cancel, that it was searched for"
          + " narrow peaks only down to 1e-6 of the range.";

  /** An edge that is within this share of a parameter's step has been reached. */
  private static final double NEAR_EDGE = 0.01;

  private final List<Cost> costs;
  private final List<Constraint> constraints;
  private final List<String> parameterNames;
  private final int[] constrained;
  private final List<Term> terms = new ArrayList<>();

  /**
   * How well the model fits.
   *
   * @param chi2 χ², or the deviance of counts; NaN with unbinned events, which have none
   * @param ndf the points and constraints, less the free parameters
   * @param probability that of a χ² as large, if the model and the errors are right; or NaN
   * @param ofHistogram the same for a histogram of unbinned events, the least if there are several;
   *     NaN without events, or if they have weights
   */
  public record Goodness(double chi2, long ndf, double probability, double ofHistogram) {}

  /**
   * Joins costs that all take these parameters.
   *
   * @throws InputException if a constraint names no parameter
   */
  public JointCost(List<Cost> costs, List<Constraint> constraints, List<String> parameterNames) {
    this.costs = List.copyOf(costs);
    this.constraints = List.copyOf(constraints);
    this.parameterNames = List.copyOf(parameterNames);
    constrained = constraints.stream().mapToInt(this::indexOf).toArray();
    // An unbinned likelihood is no χ², so like a penalty it has no points to be judged by.
    costs.forEach(
        cost -> addTerm(cost.data.rows().source(), cost.isOfEvents() ? 0 : cost.points()));
    if (!constraints.isEmpty()) {
      addTerm(CONSTRAINTS, 0);
    }
  }

  private int indexOf(Constraint constraint) {
    int index = parameterNames.indexOf(constraint.name());
    if (index < 0) {
      throw new InputException(
          "--constrain %s: there is no such parameter%s"
              .formatted(constraint.name(), Suggestions.hint(constraint.name(), parameterNames)));
    }
    return index;
  }

  /** One file may be fitted twice, in other columns or blocks. */
  private void addTerm(String name, int points) {
    boolean taken = terms.stream().anyMatch(term -> term.name().equals(name));
    terms.add(new Term(taken ? name + " (" + (terms.size() + 1) + ")" : name, points));
  }

  /** Returns the cost of each table, in the order of the terms. */
  public List<Cost> costs() {
    return costs;
  }

  /** Returns the constraints. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the FCN to minimise, which has terms only if there are several. */
  public FCNBase fcn() {
    return terms.size() == 1 ? costs.get(0) : this;
  }

  /** Returns this with one error for every row of a table that has none. */
  public JointCost withSigma(int table, double sigma) {
    List<Cost> changed = new ArrayList<>(costs);
    Cost plain = costs.get(table);
    changed.set(table, new LeastSquares(plain.data, plain.model, null, sigma));
    return new JointCost(changed, constraints, parameterNames);
  }

  /** Returns the cost of one table, with no constraint. */
  public JointCost alone(int table) {
    return new JointCost(List.of(costs.get(table)), List.of(), parameterNames);
  }

  @Override
  public List<Term> terms() {
    return List.copyOf(terms);
  }

  @Override
  public double[] termValues(double[] parameters) {
    double[] values = new double[terms.size()];
    double[] penalties = constraintPulls(parameters);
    Arrays.setAll(
        values,
        i ->
            i < costs.size()
                ? costs.get(i).valueOf(parameters)
                : Vectors.dot(penalties, penalties));
    return values;
  }

  private double[] constraintPulls(double[] parameters) {
    return IntStream.range(0, constrained.length)
        .mapToDouble(
            i ->
                (parameters[constrained[i]] - constraints.get(i).value())
                    / constraints.get(i).sigma())
        .toArray();
  }

  /** Returns the number of rows that count. */
  public long points() {
    return costs.stream().mapToLong(Cost::points).sum();
  }

  /** Returns the degrees of freedom with this many free parameters. */
  public long ndf(long variables) {
    return points() + constraints.size() - variables;
  }

  /** Returns whether the scale of every cost is known. */
  public boolean hasErrors() {
    return costs.stream().allMatch(Cost::hasErrors);
  }

  /** Returns whether any model holds the parameter with this index. */
  public boolean usesParameter(int index) {
    return costs.stream().anyMatch(cost -> cost.data.model().usesParameter(index));
  }

  /**
   * Checks that a fit can start here.
   *
   * @throws InputException naming the first line in which a model has no usable value
   */
  public void checkStart(double[] parameters) {
    costs.forEach(cost -> cost.checkStart(parameters));
  }

  /** Names a row whose data cannot occur at these parameters, so that they are no minimum. */
  public Optional<String> impossibleRow(double[] parameters) {
    return costs.stream().flatMap(cost -> cost.impossibleRow(parameters).stream()).findFirst();
  }

  /**
   * Names a row whose prediction is about to leave what is possible, as a count that has reached 0.
   *
   * @param parameters a point, with steps that are of the order of its errors
   */
  public Optional<String> rowAtEdge(List<Parameter> parameters) {
    List<double[]> neighbours = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter moved = parameters.get(i);
      for (int side = -1; side <= 1 && moved.isVariable(); side += 2) {
        double[] point = Parameter.values(parameters);
        point[i] = moved.clamp(moved.value() + side * NEAR_EDGE * moved.step());
        neighbours.add(point);
      }
    }
    return neighbours.stream()
        .flatMap(point -> costs.stream().flatMap(cost -> cost.rowPastEdge(point).stream()))
        .findFirst();
  }

  /** Returns residuals of a sample of each table, whose squares add up to about the cost. */
  public UnaryOperator<double[]> pullsOfSample(int size) {
    return pullsOfSample(size, operations -> {});
  }

  /** Does the same, and tells a meter of the operations that they take beyond the usual cost. */
  public UnaryOperator<double[]> pullsOfSample(int size, LongConsumer meter) {
    if (terms.size() == 1) {
      return costs.get(0).pullsOfSample(size, meter);
    }
    List<UnaryOperator<double[]>> parts = new ArrayList<>();
    for (Cost cost : costs) {
      UnaryOperator<double[]> sample = cost.pullsOfSample(size, meter);
      parts.add(
          parameters -> {
            double[] pulls = sample.apply(parameters);
            double share = cost.isOfEvents() ? 1 : (double) pulls.length / cost.rows();
            return Vectors.scaled(1 / Math.sqrt(share), pulls);
          });
    }
    parts.add(this::constraintPulls);
    return parameters ->
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.apply(parameters))).toArray();
  }

  /** Returns the least and the greatest x of all tables. */
  public DoubleSummaryStatistics spanOfX() {
    return costs.stream()
        .flatMapToDouble(cost -> Arrays.stream(cost.abscissas()))
        .summaryStatistics();
  }

  /** Returns the mean square of value over error, which sets the size of rounding in the pulls. */
  public double meanSquareSignal() {
    return costs.stream().mapToDouble(Cost::meanSquareSignal).max().orElseThrow();
  }

  /** Returns about how many operations a pull takes. */
  public int costOfAPull() {
    return costs.stream().mapToInt(Cost::costOfAPull).max().orElseThrow();
  }

  /** Returns about how many operations one value of the cost takes. */
  public double costOfACall() {
    return costs.stream().mapToDouble(Cost::costOfACall).sum();
  }

  /** Returns whether any events have weights, so that the curvature does not give the errors. */
  public boolean isWeighted() {
    return costs.stream().anyMatch(Cost::isWeighted);
  }

  /** Returns the part of the cost that comes from constraints and from tables without weights. */
  double unweightedPart(double[] parameters) {
    double[] penalties = constraintPulls(parameters);
    return Vectors.dot(penalties, penalties)
        + costs.stream()
            .filter(cost -> !cost.isWeighted())
            .mapToDouble(cost -> cost.valueOf(parameters))
            .sum();
  }

  /** Returns sentences on ways in which this minimum is easily misread. */
  public List<String> remarks(double[] best) {
    List<String> remarks = new ArrayList<>();
    for (int i = 0; i < costs.size(); i++) {
      String table = prefixOf(i);
      costs.get(i).remark(best).ifPresent(remark -> remarks.add(table + remark));
      if (costs.get(i).featureSearch(best) == FeatureSearch.UNFINISHED) {
        remarks.add(table + TOO_MANY_FEATURES);
      }
    }
    return remarks;
  }

  /** Says why this minimum must not be called valid, however well it has converged. */
  public Optional<String> flaw(double[] best) {
    return IntStream.range(0, costs.size())
        .boxed()
        .flatMap(i -> costs.get(i).flaw(best).map(flaw -> prefixOf(i) + flaw).stream())
        .findFirst();
  }

  private String prefixOf(int table) {
    return costs.size() > 1 ? terms.get(table).name() + ": " : "";
  }

  /** Judges a minimum. The parameters' errors serve only as scales. */
  public Goodness goodness(List<Parameter> minimum) {
    double[] best = Parameter.values(minimum);
    long ndf = ndf(minimum.stream().filter(Parameter::isVariable).count());
    if (costs.stream().anyMatch(Cost::isOfEvents)) {
      return new Goodness(Double.NaN, ndf, Double.NaN, probabilityOfHistograms(best));
    }
    double chi2 = valueOf(best);
    double probability =
        hasErrors() && ndf > 0 ? expectation(minimum, ndf).probabilityOf(chi2) : Double.NaN;
    return new Goodness(chi2, ndf, probability, Double.NaN);
  }

  private Expectation expectation(List<Parameter> minimum, long ndf) {
    if (costs.stream().allMatch(LeastSquares.class::isInstance)) {
      return Expectation.ofChi2(ndf);
    }
    List<Scatter> scatters = new ArrayList<>();
    costs.forEach(cost -> cost.scatter().ifPresent(scatters::add));
    scatters.add(
        Scatter.ofPulls(
            constraints.size(),
            (parameters, first, count) ->
                Arrays.copyOfRange(constraintPulls(parameters), first, first + count)));
    return FittedDeviance.expectation(scatters, minimum);
  }

  private double probabilityOfHistograms(double[] best) {
    return costs.stream()
        .filter(Unbinned.class::isInstance)
        .mapToDouble(cost -> ((Unbinned) cost).probabilityOfHistogram(best))
        .filter(probability -> !Double.isNaN(probability))
        .min()
        .orElse(Double.NaN);
  }
}
