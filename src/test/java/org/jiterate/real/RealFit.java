package org.jiterate.real;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;

/**
 * A fit of published data with its reference results; {@link RealFits} makes them. The error
 * definition is 1.
 *
 * @param exactFcn FCN without a solver's roughness, which tells whether a point is allowed
 * @param startsAtMinimum whether errors are measured from the start, and not after MIGRAD
 * @param derived the observables that are not parameters
 */
public record RealFit(
    String name,
    FCNBase fcn,
    FCNBase exactFcn,
    List<Start> starts,
    boolean startsAtMinimum,
    Optimum minimum,
    Map<String, ToDoubleFunction<double[]>> derived,
    List<Range> intervals) {

  /** One parameter; a limit that it lacks is infinite. */
  public record Start(String name, double value, double step, double lower, double upper) {
    public boolean isFixed() {
      return step == 0;
    }
  }

  /**
   * The reference minimum.
   *
   * @param values empty if the reference gives no point
   * @param errors the Hessian errors of those parameters for which they have a meaning
   */
  public record Optimum(double fval, double[] values, Map<String, Double> errors) {}

  /**
   * A reference interval, with absolute ends that may be infinite.
   *
   * @param halfWidth the finite length on which a miss is measured
   */
  public record Range(
      String name, double deltaChi2, double value, double lower, double upper, double halfWidth) {}

  public List<String> names() {
    return starts.stream().map(Start::name).toList();
  }

  /** New parameters at the start. */
  public MnUserParameters start() {
    return parametersAt(starts.stream().mapToDouble(Start::value).toArray());
  }

  /** New parameters at these values, with the steps and limits of the start. */
  public MnUserParameters parametersAt(double[] values) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < values.length; i++) {
      Start start = starts.get(i);
      if (start.isFixed()) {
        parameters.add(start.name(), values[i]);
      } else if (Double.isFinite(start.lower())) {
        parameters.add(start.name(), values[i], start.step(), start.lower(), start.upper());
      } else {
        parameters.add(start.name(), values[i], start.step());
      }
    }
    return parameters;
  }

  /** Runs the current engine's MIGRAD from the start. */
  public FunctionMinimum migrad() {
    return new MnMigrad(fcn, start()).minimize(1_000_000);
  }

  /** A parameter or a derived quantity. */
  public ToDoubleFunction<double[]> observable(String observable) {
    int index = names().indexOf(observable);
    if (index < 0 && !derived.containsKey(observable)) {
      throw new IllegalArgumentException(name + " has no observable " + observable);
    }
    return index < 0 ? derived.get(observable) : p -> p[index];
  }

  /** The first reference interval of this observable, which has the smallest Δχ². */
  public Range interval(String observable) {
    return intervals.stream()
        .filter(range -> range.name().equals(observable))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " has no interval " + observable));
  }

  /** The exact FCN at this point, less the reference minimum. */
  public double rise(double[] point) {
    return exactFcn.valueOf(point) - minimum.fval();
  }

  public boolean isWithinLimits(double[] point) {
    return IntStream.range(0, point.length)
        .allMatch(i -> point[i] >= starts.get(i).lower() && point[i] <= starts.get(i).upper());
  }

  @Override
  public String toString() {
    return name;
  }
}
