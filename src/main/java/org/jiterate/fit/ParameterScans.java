package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeRegion;
import org.jiterate.LagrangeRegion.BoundaryPoint;
import org.jiterate.LagrangeScan;
import org.jiterate.LagrangeStatus;
import org.jiterate.jminuit.Spaces;

/**
 * The profiles of single parameters and the regions of pairs, as many as a budget of FCN calls pays
 * for. The profiles may take two thirds of it, and the regions take the rest. The searches end at
 * the first that finds a lower minimum.
 */
public final class ParameterScans {
  /** The Δχ² that a profile goes to: two standard errors. */
  public static final double REACH = 4;

  /** The confidence level of a region. */
  public static final double CONFIDENCE = 0.68;

  /** The Δχ² of a region: the quantile of χ² with two degrees of freedom. */
  public static final double REGION_RISE = -2 * Math.log1p(-CONFIDENCE);

  private static final int MOST_PROFILES = 16;
  private static final int MOST_REGIONS = 6;
  private static final int REGION_POINTS = 20;

  /** A search that has run out of calls is kept if it has found this many points. */
  private static final int FEWEST_POINTS = 5;

  private static final long BASE_CALLS = 4_000;

  /** A profile takes about 100 calls for each parameter, and a region 200; this pays for all. */
  private static final long CALLS_PER_PARAMETER = 3_000;

  /**
   * One parameter's profile.
   *
   * @param index the parameter's external index
   * @param scan its points
   */
  public record OfOne(int index, LagrangeScan scan) {}

  /**
   * The region of two parameters.
   *
   * @param pair the parameters
   * @param region its boundary
   */
  public record OfTwo(ParameterPair pair, LagrangeRegion region) {}

  private final List<OfOne> profiles = new ArrayList<>();
  private final List<OfTwo> regions = new ArrayList<>();
  private final long budget;
  private long calls;
  private boolean foundLowerMinimum;
  private String obstacle = "";

  private ParameterScans(long budget) {
    this.budget = budget;
  }

  /** Runs the searches. Parameters with no finite error are left out. */
  public static ParameterScans of(Comparison comparison) {
    IterateResult result = comparison.iterate();
    ParameterScans scans =
        new ParameterScans(BASE_CALLS + CALLS_PER_PARAMETER * result.variableNames().size());
    if (comparison.fit().validity() == Fit.Validity.NO_ERRORS) {
      scans.obstacle = "The fit has no errors.";
      return scans;
    }
    LagrangeCommand command = comparison.fit().lagrange();
    try {
      scans.findProfiles(command, doubtfulFirst(comparison));
      scans.findRegions(
          command, ParameterPair.strongestFirst(result, comparison.parameters(), MOST_REGIONS));
    } catch (IllegalArgumentException unusable) {
      scans.obstacle = String.valueOf(unusable.getMessage());
    }
    return scans;
  }

  /** A parameter that a diagnostic names is the likeliest to leave its parabola. */
  private static List<Integer> doubtfulFirst(Comparison comparison) {
    IterateResult result = comparison.iterate();
    Set<String> doubtful =
        result.diagnostics().stream()
            .flatMap(diagnostic -> diagnostic.parameters().stream())
            .collect(Collectors.toSet());
    List<String> names = result.names();
    double[] errors = result.errors();
    return Arrays.stream(Spaces.variableIndices(comparison.parameters()))
        .filter(i -> errors[i] > 0 && Double.isFinite(errors[i]))
        .boxed()
        .sorted(Comparator.comparing(i -> !doubtful.contains(names.get(i))))
        .limit(MOST_PROFILES)
        .toList();
  }

  private void findProfiles(LagrangeCommand command, List<Integer> indices) {
    long limit = 2 * budget / 3;
    for (int index : indices) {
      if (foundLowerMinimum || calls >= limit) {
        break;
      }
      LagrangeScan scan = within(limit, command).scanTo(p -> p[index], REACH);
      calls += scan.calls();
      foundLowerMinimum = scan.newMinimum().isPresent();
      if (isWorthShowing(scan.points().stream().map(LagrangePoint::status).toList())) {
        profiles.add(new OfOne(index, scan));
      }
    }
    profiles.sort(Comparator.comparingInt(OfOne::index));
  }

  private void findRegions(LagrangeCommand command, List<ParameterPair> pairs) {
    for (ParameterPair pair : pairs) {
      if (foundLowerMinimum || calls >= budget) {
        break;
      }
      LagrangeRegion region =
          within(budget, command)
              .region(p -> p[pair.first()], p -> p[pair.second()], REGION_RISE, REGION_POINTS);
      calls += region.calls();
      foundLowerMinimum = region.newMinimum().isPresent();
      if (isWorthShowing(region.points().stream().map(BoundaryPoint::status).toList())) {
        regions.add(new OfTwo(pair, region));
      }
    }
  }

  /** One hard search must not use up the calls of all that follow it. */
  private LagrangeCommand within(long limit, LagrangeCommand command) {
    return command.withMaxCalls(Math.min(limit - calls, Math.max(BASE_CALLS / 2, budget / 6)));
  }

  private static boolean isWorthShowing(List<LagrangeStatus> points) {
    return !points.contains(LagrangeStatus.OUT_OF_CALLS)
        || points.stream().filter(LagrangeStatus::isValid).count() >= FEWEST_POINTS;
  }

  /** Returns the profiles, in the order of the parameters. */
  public List<OfOne> profiles() {
    return List.copyOf(profiles);
  }

  /** Returns the regions, the most correlated pair first. */
  public List<OfTwo> regions() {
    return List.copyOf(regions);
  }

  /** Returns the most FCN calls that the searches may make. */
  public long budget() {
    return budget;
  }

  /** Returns the FCN calls that they made. */
  public long calls() {
    return calls;
  }

  boolean foundLowerMinimum() {
    return foundLowerMinimum;
  }

  /** Returns why the Lagrange method refused this fit, or "". */
  public String obstacle() {
    return obstacle;
  }
}
