package org.jiterate.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jiterate.numeric.Vectors;

/**
 * Where the search for an end stopped.
 *
 * @param outcome what is claimed of it
 * @param sample the point
 * @param slope the slope of the profile there, dχ²/dx
 * @param failure the cause, if the search failed
 */
record End(Outcome outcome, Sample sample, double slope, Optional<Failure> failure) {
  End(Outcome outcome, Sample sample, double slope) {
    this(outcome, sample, slope, Optional.empty());
  }

  End failed(Failure cause) {
    return new End(cause.outcome, sample, slope, Optional.of(cause));
  }

  ProfilePoint toPoint(EndProblem problem, OptionalDouble allowedBeyond) {
    double[] multipliers =
        Vectors.plus(problem.cost().multipliers(sample), -slope, problem.weights());
    List<Wall> walls = List.copyOf(problem.work().walls());
    return new ProfilePoint(
        outcome, sample, multipliers, new ProfilePoint.Remarks(failure, walls, allowedBeyond));
  }
}
