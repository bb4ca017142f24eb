package org.jiterate.hessian;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jiterate.hessian.shape.Kink;
import org.jiterate.hessian.shape.LimitProbe;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * The parameters that the rounds leave where they are, because χ² has a minimum along them but no
 * parabola. Long steps along them would carry that trouble into every other direction.
 *
 * @param at the point that was given, with any parameter moved onto a lower kink or limit
 * @param kinks the parameters whose minimum is on a kink
 * @param slantedKinks the same if a kink lies across several parameters. They are not held, since
 *     they can move along it together; the steps cross it as they cross noise.
 * @param limits those that a limit holds
 * @param units for each of those parameters, its displacement that raises χ² by about 1
 */
record ActiveSet(
    Evaluation at,
    List<Integer> kinks,
    List<Integer> slantedKinks,
    List<Integer> limits,
    Map<Integer, double[]> units) {

  /** The lengths serve only as first steps, so any rise from ½ to 1½ will do. */
  private static final RaySearch.Goal UNIT_RISE =
      new RaySearch.Goal(1, 0.5, 1, Double.MAX_VALUE, 0.1);

  /** Ten times the rise over the distance to which a kink is located. */
  private static final double OFF_A_KINK = 1e-5;

  static ActiveSet none(Evaluation at) {
    return new ActiveSet(at, List.of(), List.of(), List.of(), Map.of());
  }

  /**
   * Probes each parameter that may be on a kink or a limit.
   *
   * @param lacksError the parameters to which earlier rounds could give no error
   */
  static ActiveSet find(
      Chi2Function chi2, Evaluation origin, Scales scales, IntPredicate lacksError) {
    Evaluation at = origin;
    List<Integer> kinks = new ArrayList<>();
    List<Integer> limits = new ArrayList<>();
    Map<Integer, double[]> units = new HashMap<>();
    for (int i = 0; i < scales.widths().length; i++) {
      double[] unit = inward(chi2.bounds(), at, scales.unit(i));
      Optional<Evaluation> onKink =
          scales.kinkScatter() > 0 ? onKink(chi2, at, unit, scales.noise()) : Optional.empty();
      if (onKink.isPresent()) {
        at = onKink.get();
        kinks.add(i);
        // The two sides of a kink may differ by any factor, so their mean counts.
        StepRule rule = StepRule.rough(1, 2, scales.noise(), scales.farthest());
        units.put(i, StepTuner.tune(chi2, at, BasisVector.basis(unit), rule, false).steps()[0]);
      } else if (scales.isNearLimit(chi2.bounds(), at, i)) {
        LimitProbe probe = LimitProbe.of(chi2, at, unit, scales.automaticRule());
        at = probe.lowest();
        if (probe.lacksParabola() || (probe.isPressed() && lacksError.test(i))) {
          limits.add(i);
          double distance = RaySearch.along(chi2, at, 1, k -> unit, UNIT_RISE).get(0).distance();
          units.put(i, distance > 0 ? Vectors.scaled(distance, unit) : unit);
        }
      }
    }
    double[][] alongKinks = kinks.stream().map(units::get).toArray(double[][]::new);
    if (Kink.areSeparate(chi2, at, alongKinks, scales.noise())) {
      return new ActiveSet(
          at, List.copyOf(kinks), List.of(), List.copyOf(limits), Map.copyOf(units));
    }
    kinks.forEach(units::remove);
    return new ActiveSet(at, List.of(), List.copyOf(kinks), List.copyOf(limits), Map.copyOf(units));
  }

  private static double[] inward(Bounds bounds, Evaluation at, double[] unit) {
    double[] back = Vectors.scaled(-1, unit);
    return bounds.reach(at.at(), unit) >= bounds.reach(at.at(), back) ? unit : back;
  }

  private static Optional<Evaluation> onKink(
      Chi2Function chi2, Evaluation at, double[] unit, double noise) {
    // Once a kink is kept out of the noise, the steps are too short to cross even slight ones.
    return Kink.along(chi2, at, unit, Kink.INVISIBLE)
        .filter(Kink::isMinimum)
        .map(kink -> chi2.point(Vectors.plus(at.at(), kink.position(), unit)))
        .filter(point -> !Noise.isAbove(point.value() - at.value() - OFF_A_KINK, noise))
        .map(point -> point.value() < at.value() ? point : at);
  }

  boolean contains(int parameter) {
    return units.containsKey(parameter);
  }

  /** The parameters that the rounds vary. */
  int[] free() {
    return Vectors.where(at.at().length, i -> !contains(i));
  }

  boolean hasSameMembers(ActiveSet other) {
    return kinks.equals(other.kinks)
        && slantedKinks.equals(other.slantedKinks)
        && limits.equals(other.limits);
  }

  double[][] unitsOf(List<Integer> parameters) {
    return parameters.stream().map(units::get).toArray(double[][]::new);
  }
}
