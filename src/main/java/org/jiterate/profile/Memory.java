package org.jiterate.profile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jiterate.numeric.Metric;
import org.jiterate.profile.fit.ProfileStart;
import org.jiterate.profile.fit.Sample;

/**
 * What a command has learned about FCN from all its questions. A point and its χ² hold for every
 * observable and every level, so it keeps the points of its answers, the witnesses that lie far
 * out, and its lowest point.
 *
 * <p>A question reads one {@link Snapshot} when it starts and adds its findings when it ends. So
 * questions may run side by side, and then know nothing of each other.
 */
public final class Memory {
  /** The oldest points of answers are dropped beyond this many, plus the second for a parameter. */
  private static final int ANSWERS = 1000;

  private static final int ANSWERS_PER_PARAMETER = 10;

  /** A witness is far out if a parameter has moved this many times as far as the Hessian allows. */
  private static final double FAR_OUT = 1.2;

  /** Such witnesses are kept for each octave of χ² from 2⁻⁴ to 2¹⁰. */
  private static final int LOWEST_OCTAVE = -4;

  private static final int HIGHEST_OCTAVE = 10;

  /** A point at which FCN was called: its variable parameters and FCN's value. */
  public record Visit(double[] at, double fval) {}

  /** A start, and the slightly lower point that a search has put in its place. */
  record Refinement(double[] given, ProfileStart refined) {}

  /**
   * The memory at one moment.
   *
   * @param lower the lowest minimum that was met below the start
   */
  public record Snapshot(
      List<Visit> visits, Optional<Visit> lower, Optional<Refinement> refinement) {
    /** Returns the points that were not yet known at an earlier moment. */
    public List<Visit> visitsSince(Snapshot earlier) {
      Set<Visit> known = new HashSet<>(earlier.visits);
      return visits.stream().filter(visit -> !known.contains(visit)).toList();
    }

    /** Returns the least value of FCN that was met below the start, or infinity. */
    public double lowestFval() {
      return Math.min(
          lower.map(Visit::fval).orElse(Double.POSITIVE_INFINITY),
          refinement.map(known -> known.refined.fval()).orElse(Double.POSITIVE_INFINITY));
    }
  }

  /** The place for the witness that goes farthest one way along a parameter, in one octave. */
  private record Slot(int parameter, boolean isUpward, int octave) {}

  private final Deque<Visit> answers = new ArrayDeque<>();
  private final Map<Slot, Visit> farOut = new LinkedHashMap<>();
  private Optional<Visit> lower = Optional.empty();
  private Optional<Refinement> refinement = Optional.empty();

  /** Returns what is known now. */
  public synchronized Snapshot snapshot() {
    List<Visit> visits =
        Stream.concat(answers.stream(), farOut.values().stream()).distinct().toList();
    return new Snapshot(visits, lower, refinement);
  }

  /** Keeps a minimum below the start, unless a lower one is known. */
  public synchronized void sawLower(double[] at, double fval) {
    if (lower.filter(known -> known.fval <= fval).isEmpty()) {
      lower = Optional.of(new Visit(at, fval));
    }
  }

  synchronized void sawRefined(ProfileStart given, ProfileStart refined) {
    if (refinement.filter(known -> known.refined.fval() <= refined.fval()).isEmpty()) {
      refinement = Optional.of(new Refinement(given.centre(), refined));
    }
  }

  /** Keeps the points of an answer, whose χ² is measured from this origin. */
  synchronized void keepAnswer(ProfileStart origin, List<Sample> points) {
    points.forEach(point -> answers.addLast(visit(origin, point)));
    while (answers.size() > ANSWERS + ANSWERS_PER_PARAMETER * origin.centre().length) {
      answers.removeFirst();
    }
  }

  /** Keeps the witnesses that the Hessian knows nothing of; any search finds the others again. */
  synchronized void keepFarOut(ProfileStart origin, List<Sample> witnesses) {
    double[] errors = new Metric(origin.axes()).errors;
    for (Sample witness : witnesses) {
      double chi2 = Math.max(witness.chi2(), Math.scalb(1.0, LOWEST_OCTAVE));
      int octave = Math.min(Math.getExponent(Math.nextDown(chi2)), HIGHEST_OCTAVE);
      Visit visit = visit(origin, witness);
      for (int i = 0; i < errors.length; i++) {
        double move = witness.at()[i] - origin.centre()[i];
        if (Math.abs(move) > FAR_OUT * errors[i] * Math.sqrt(chi2)) {
          keepIfFarthest(new Slot(i, move > 0, octave), visit);
        }
      }
    }
  }

  private void keepIfFarthest(Slot slot, Visit visit) {
    Visit kept = farOut.get(slot);
    double sign = slot.isUpward ? 1 : -1;
    if (kept == null || sign * visit.at[slot.parameter] > sign * kept.at[slot.parameter]) {
      farOut.put(slot, visit);
    }
  }

  private static Visit visit(ProfileStart origin, Sample sample) {
    return new Visit(sample.at(), origin.fvalAt(sample.chi2()));
  }
}
