package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.jminuit.Parameter;

/**
 * A fit with the intervals that were asked of it.
 *
 * @param fit the fit
 * @param all the value and the range of each observable, in order
 */
public record Predictions(Fit fit, List<Prediction> all) {
  private static final int MOST_RESTARTS = 3;

  /**
   * Fits, and finds the intervals. If the search for one meets a lower point, and the problem is
   * one that seeks its lowest minimum, it all starts again from there.
   */
  public static Predictions of(
      Problem problem, List<Parameter> start, Map<String, ToDoubleFunction<double[]>> observables) {
    Fit fit = Pipeline.run(problem, start);
    for (int restarts = 0; ; restarts++) {
      boolean mayRestart = problem.searches() && restarts < MOST_RESTARTS;
      List<Prediction> found = new ArrayList<>();
      Optional<LagrangePoint> lower = Optional.empty();
      for (Map.Entry<String, ToDoubleFunction<double[]>> named : observables.entrySet()) {
        Prediction prediction = Prediction.of(fit, named.getKey(), named.getValue());
        found.add(prediction);
        lower = prediction.interval().flatMap(LagrangeInterval::newMinimum).filter(p -> mayRestart);
        if (lower.isPresent()) {
          break;
        }
      }
      if (lower.isEmpty()) {
        return new Predictions(fit, found);
      }
      fit = Pipeline.run(problem, Parameter.movedTo(start, lower.get().parameters()));
    }
  }

  /** Returns whether the search for an interval has met a point below the minimum. */
  public boolean foundLowerMinimum() {
    return all.stream().anyMatch(Prediction::foundLowerMinimum);
  }
}
