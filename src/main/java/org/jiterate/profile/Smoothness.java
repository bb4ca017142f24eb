package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compares the differences along the free axes with those at a longer step, to catch the two ways
 * in which they can show a minimum that is none.
 *
 * <p>Along a kink the objective rises on one side only, or far less than a parabola. Differences
 * can confirm a minimum there only if the kink lies across one axis alone. And where noise forces
 * long steps, the bend of a valley passes for curvature and hides the slope along its floor.
 */
final class Smoothness {
  /** With steps four times as long, a straight line gives a quarter of the parabola's rise. */
  private static final double TOO_LITTLE = 0.4;

  /** With steps twice as long, a straight line gives half the curvature. */
  private static final double STRAIGHTER = 0.75;

  /** What a bend or a V may hide, as a share of the level. */
  private static final double HIDDEN = 5e-3;

  private final Terrain terrain;
  private final Objective objective;
  private final double step;
  private final boolean[] cusps;
  private final List<Sample> lowSides = new ArrayList<>();
  private final double allowed;
  private double hidden;
  private int kinks;

  Smoothness(Terrain terrain, Objective objective, Stencil stencil) {
    this.terrain = terrain;
    this.objective = objective;
    Site site = stencil.site();
    cusps = new boolean[site.axes().size()];
    step = terrain.step(objective, site.sample());
    allowed = HIDDEN * terrain.resolution() + 6 * terrain.noiseOf(objective, site.sample());
    int[] free =
        IntStream.range(0, cusps.length).filter(k -> site.axes().get(k).isFree()).toArray();
    // Near the level even a smooth function is lopsided, so kinks cannot be told there.
    boolean local = step < Math.sqrt(terrain.level()) / 8;
    List<Line> farLines = stencil.longerLines(free, local ? 4 : 2);
    for (int j = 0; j < free.length; j++) {
      Line near = stencil.line(free[j]);
      hidden += hiddenByCusp(near, farLines.get(j));
      if (!tookAsKink(free[j], near, farLines.get(j), local)) {
        hidden += hiddenByBend(near, farLines.get(j), stencil.stretch(free[j]));
      }
    }
  }

  /** Returns whether more than one axis crosses a kink. */
  boolean isTangled() {
    return kinks > 1;
  }

  /** Returns whether the objective has a V along this axis, like |w|. */
  boolean isCusp(int axis) {
    return cusps[axis];
  }

  /** Returns a point on the lower side of each kink or lopsided axis. */
  List<Sample> lowSides() {
    return lowSides;
  }

  /** Returns whether steps as long as the noise needs may hide a fall that matters. */
  boolean mayHideFall() {
    return step * step > 1e-4 * terrain.resolution() && !(hidden <= allowed);
  }

  private boolean tookAsKink(int axis, Line near, Line far, boolean local) {
    double from = objective.at(near.origin());
    double slope = near.slope(objective);
    double curvature = near.curvature(objective);
    double ahead =
        (objective.at(far.atA()) - from - slope * far.a()) / (curvature * far.a() * far.a());
    double behind =
        (objective.at(far.atB()) - from - slope * far.b()) / (curvature * far.b() * far.b());
    boolean curved = curvature * far.a() * far.a() > step * step;
    if (curved && !(Math.min(ahead, behind) > STRAIGHTER)) {
      lowSides.add(objective.lowest(far.atA(), List.of(far.atB())));
    }
    boolean kink = local && curved && !(Math.min(ahead, behind) > TOO_LITTLE);
    if (kink) {
      kinks++;
      cusps[axis] = (ahead + behind) / 2 < TOO_LITTLE;
    }
    return kink;
  }

  /** Differences round a V off, and so can miss its bottom by a part of their own rise. */
  private double hiddenByCusp(Line near, Line far) {
    double curvature = near.curvature(objective);
    double rise = curvature * near.a() * near.a();
    boolean straighter =
        rise > step * step / 4 && far.curvature(objective) < STRAIGHTER * curvature;
    return straighter ? rise : 0;
  }

  /** Returns the fall by slope and curvature extrapolated to a step of 0 (Richardson). */
  private double hiddenByBend(Line near, Line far, double stretch) {
    double weight = 1 / (far.a() * far.b() / (near.a() * near.b()) - 1);
    if (!(weight > 0 && weight < 1)) {
      // A limit leaves no room for a longer step.
      return 0;
    }
    double slope =
        stretch * (near.slope(objective) + weight * (near.slope(objective) - far.slope(objective)));
    double curvature =
        stretch
            * stretch
            * (near.curvature(objective)
                + weight * (near.curvature(objective) - far.curvature(objective)));
    // So little curvature cannot be told from far less.
    return slope * slope / (4 * (curvature > 0.1 ? curvature : 2e-3));
  }
}
