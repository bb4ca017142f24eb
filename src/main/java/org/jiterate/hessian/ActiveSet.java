package org.jiterate.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jiterate.hessian.shape.Kink;
import org.jiterate.hessian.shape.LimitProbe;
import org.jiterate.numeric.BasisVector;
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
 * @param units for each held parameter, its displacement that raises χ² by about 1, or that leads
 *     to the next stair
 */
record ActiveSet(Evaluation at, List<Reason> reasons, double[][] units) {
  /** The lengths serve only as first steps, so any rise from ½ to 1½ will do. */
  private static final RaySearch.Goal UNIT_RISE =
      new RaySearch.Goal(1, 0.5, 1, Double.MAX_VALUE, 0.1);

  /** Ten times the rise over the distance to which a kink is located. */
  private static final double OFF_A_KINK = 1e-5;

  enum Reason {
    FREE,
    KINK,
    /**
     * Parameters can move together along a kink across several; steps cross it as they do noise.
     */
    SLANTED_KINK,
    LIMIT,
    STAIRS
  }

  static ActiveSet none(Evaluation at) {
    return new ActiveSet(at, Collections.nCopies(at.at().length, Reason.FREE), new double[0][]);
  }

  /**
   * Probes each parameter that may be on a kink or a limit.
   *
   * @param lacksError the parameters to which earlier rounds could give no error
   */
  static ActiveSet find(
      Chi2Function chi2, Evaluation origin, Scales scales, IntPredicate lacksError) {
    Evaluation at = origin;
    List<Reason> reasons = new ArrayList<>(none(at).reasons);
    double[][] units = new double[reasons.size()][];
    for (int i = 0; i < units.length; i++) {
      double[] unit = Vectors.scaled(chi2.bounds().inward(at.at(), i), scales.unit(i));
      Optional<Evaluation> onKink =
          scales.kinkScatter() > 0 ? onKink(chi2, at, unit, scales.noise()) : Optional.empty();
      if (onKink.isPresent()) {
        at = onKink.get();
        reasons.set(i, Reason.KINK);
        // The two sides of a kink may differ by any factor, so their mean counts.
        StepRule rule = StepRule.rough(1, 2, scales.noise(), scales.widths().farthest());
        units[i] = StepTuner.tune(chi2, at, BasisVector.basis(unit), rule, false).steps()[0];
      } else if (scales.isNearLimit(chi2.bounds(), at, i)) {
        LimitProbe probe = LimitProbe.of(chi2, at, unit, scales.automaticRule());
        at = probe.lowest();
        if (probe.lacksParabola() || (probe.isPressed() && lacksError.test(i))) {
          reasons.set(i, Reason.LIMIT);
          double distance = RaySearch.along(chi2, at, 1, k -> unit, UNIT_RISE).get(0).distance();
          units[i] = distance > 0 ? Vectors.scaled(distance, unit) : unit;
        }
      }
    }
    if (!Kink.areSeparate(
        chi2, at, new ActiveSet(at, reasons, units).unitsOf(Reason.KINK), scales.noise())) {
      Collections.replaceAll(reasons, Reason.KINK, Reason.SLANTED_KINK);
    }
    return new ActiveSet(at, reasons, units);
  }

  private static Optional<Evaluation> onKink(
      Chi2Function chi2, Evaluation at, double[] unit, double noise) {
    // Once a kink is kept out of the noise, the steps are too short to cross even slight ones.
    return Kink.along(chi2, at, unit, Kink.INVISIBLE)
        .filter(Kink::isMinimum)
        .map(kink -> chi2.moved(at, kink.position(), unit))
        .filter(point -> !Noise.isAbove(point.value() - at.value() - OFF_A_KINK, noise))
        .map(point -> point.value() < at.value() ? point : at);
  }

  /** Also holds these parameters, each of which has a displacement onto its next stair. */
  ActiveSet onStairs(Map<Integer, double[]> stairs) {
    List<Reason> more = new ArrayList<>(reasons);
    double[][] moreUnits = Arrays.copyOf(units, reasons.size());
    stairs.forEach(
        (parameter, move) -> {
          more.set(parameter, Reason.STAIRS);
          moreUnits[parameter] = move;
        });
    return new ActiveSet(at, more, moreUnits);
  }

  /** What {@link #onStairs} was given. */
  Map<Integer, double[]> stairs() {
    return Arrays.stream(with(Reason.STAIRS))
        .boxed()
        .collect(Collectors.toMap(i -> i, i -> units[i]));
  }

  int[] with(Reason... kinds) {
    return Vectors.where(reasons.size(), i -> List.of(kinds).contains(reasons.get(i)));
  }

  boolean contains(int parameter) {
    return reasons.get(parameter) != Reason.FREE && reasons.get(parameter) != Reason.SLANTED_KINK;
  }

  /** The parameters that the rounds vary. */
  int[] free() {
    return with(Reason.FREE, Reason.SLANTED_KINK);
  }

  double[][] unitsOf(Reason... kinds) {
    return Arrays.stream(with(kinds)).mapToObj(i -> units[i]).toArray(double[][]::new);
  }
}
