package org.jiterate.testing.regions;

import static org.jiterate.testing.Fits.square;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeRegion;
import org.jiterate.functions.Jitter;

/**
 * A synthetic problem whose region has an area known from mathematics. Two parameters give the
 * shape, up to two more follow them, and the observables are turned, stretched and shifted.
 */
public final class KnownRegion {
  /** The shapes. */
  public enum Kind {
    /** An ellipse in r and θ, fitted in x and y. It reaches up to 165° each way. */
    CRESCENT,
    /** The same, fitted in r and θ, so that it is the observables that bend. */
    POLAR,
    /** A crescent whose r or θ has a limit inside the region. */
    CUT_CRESCENT,
    /** A disc that is sheared by a cubic, into a banana or an S. */
    SNAKE,
    /** The discs around two minima, which may overlap, and which no path joins within the level. */
    TWO_DISCS
  }

  /** What is wrong with a region. */
  public enum Score {
    RIGHT,
    /** Not valid, and says so. */
    DECLINED,
    NOT_SIMPLE,
    /** FCN was called within the level at a point over 1% of the region's size outside it. */
    LEAVES_OUT_A_WITNESS,
    /** The area is off by more than 3%. */
    WRONG_AREA
  }

  private final SplittableRandom random;
  private final MnUserParameters start = new MnUserParameters();
  private final List<Point> witnesses = new ArrayList<>();
  private final double level;
  private final double noise;
  private final double[] map;
  private final double[] couplings;
  private String description;
  private FCNBase shape;
  private UnaryOperator<double[]> place = p -> p;
  private double area;
  private double[] otherMinimum;

  public KnownRegion(Kind kind, long seed, boolean noisy) {
    random = new SplittableRandom(seed * Kind.values().length + kind.ordinal());
    level = new double[] {1, 2.3, 5.99}[random.nextInt(3)];
    noise = noisy ? level * Math.pow(10, random.nextDouble(-7, -3.5)) : 0;
    description =
        String.format(Locale.ROOT, "%s %d, level %s, noise %.1e", kind, seed, level, noise);
    switch (kind) {
      case CRESCENT, POLAR, CUT_CRESCENT -> crescent(kind);
      case SNAKE -> snake();
      case TWO_DISCS -> twoDiscs();
    }
    couplings = random.doubles(random.nextInt(3), -2, 2).toArray();
    for (double coupling : couplings) {
      add(coupling * start.value(0));
    }
    double angle = random.nextDouble(2 * Math.PI);
    double unitOfX = Math.pow(10, random.nextDouble(-6, 6));
    double unitOfY = Math.pow(10, random.nextDouble(-6, 6));
    double lean = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-1, 3));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    map =
        new double[] {
          unitOfX * cos, -unitOfX * sin, unitOfY * (sin + lean * cos), unitOfY * (cos - lean * sin)
        };
    area *= unitOfX * unitOfY;
  }

  /** The area is ∫ r dr dθ over an ellipse around r = 1, or the part of it that a limit leaves. */
  private void crescent(Kind kind) {
    double width = Math.pow(10, random.nextDouble(-2, -0.3));
    double reach = random.nextDouble(0.3, 2.88);
    DoubleBinaryOperator chi2 =
        (r, angle) -> level * (square((r - 1) / width) + square(angle / reach));
    description += String.format(Locale.ROOT, ", width %.3f, reach %.2f", width, reach);
    area = Math.PI * width * reach;
    add(1);
    add(0);
    if (kind == Kind.CRESCENT) {
      shape = p -> chi2.applyAsDouble(Math.hypot(p[0], p[1]), Math.atan2(p[1], p[0]));
      return;
    }
    shape = p -> chi2.applyAsDouble(p[0], p[1]);
    place = p -> new double[] {p[0] * Math.cos(p[1]), p[0] * Math.sin(p[1])};
    if (kind == Kind.CUT_CRESCENT) {
      double cut = random.nextDouble(0.1, 0.9);
      double halfChord = Math.sqrt(1 - cut * cut);
      double segment = Math.acos(cut) - cut * halfChord;
      if (random.nextBoolean()) {
        start.setUpperLimit(1, cut * reach);
      } else {
        start.setLowerLimit(0, 1 - cut * width);
        segment -= width * 2 / 3 * Math.pow(halfChord, 3);
      }
      area -= width * reach * segment;
    }
  }

  /** A shear keeps the area. */
  private void snake() {
    double second = random.nextDouble(-8, 8);
    double third = random.nextBoolean() ? 0 : random.nextDouble(-8, 8);
    shape = p -> level * (square(p[0]) + square(p[1] - (second + third * p[0]) * square(p[0])));
    description += String.format(Locale.ROOT, ", bends %.2f and %.2f", second, third);
    area = Math.PI;
    add(0);
    add(0);
  }

  /** The third parameter chooses the well, behind a pass above the level. */
  private void twoDiscs() {
    double radius = random.nextDouble(0.4, 0.95);
    double distance = random.nextDouble(0.1, 2.5);
    double apart = 2.2 * Math.sqrt(level);
    shape =
        p ->
            Math.min(
                level * (square(p[0]) + square(p[1])) + square(p[2]),
                level * (square(p[0] - distance) + square(p[1]) + 1 - square(radius))
                    + square(p[2] - apart));
    description += String.format(Locale.ROOT, ", radius %.2f at %.2f", radius, distance);
    area =
        Math.PI * (1 + square(radius))
            - segment(1, radius, distance)
            - segment(radius, 1, distance);
    otherMinimum = new double[] {distance, 0, apart};
    add(0);
    add(0);
    add(0);
  }

  /** The part of a disc that lies beyond the chord which it has in common with another. */
  private static double segment(double radius, double other, double distance) {
    double cos = (square(distance) + square(radius) - square(other)) / (2 * distance * radius);
    double angle = Math.acos(Math.max(-1, Math.min(1, cos)));
    return square(radius) * (angle - Math.sin(2 * angle) / 2);
  }

  private void add(double value) {
    start.add("p" + start.variableParameters(), value, 0.01);
  }

  private double chi2(double[] p) {
    double chi2 = shape.valueOf(p);
    for (int k = 0; k < couplings.length; k++) {
      chi2 += square(p[p.length - couplings.length + k] - couplings[k] * p[0]);
    }
    if (chi2 <= level) {
      witnesses.add(observe(p));
    }
    return 100 + chi2 + noise * Jitter.at(p);
  }

  private Point observe(double[] p) {
    double[] at = place.apply(p);
    return new Point(map[0] * (at[0] + 30) + map[1] * at[1], map[2] * at[0] + map[3] * (at[1] - 7));
  }

  /** Runs ITERATE and the search. */
  public LagrangeRegion solve(int points) {
    LagrangeCommand command = command();
    if (otherMinimum != null) {
      for (int i = 0; i < otherMinimum.length; i++) {
        start.setValue(i, otherMinimum[i]);
      }
      for (int k = 0; k < couplings.length; k++) {
        start.setValue(otherMinimum.length + k, couplings[k] * otherMinimum[0]);
      }
      // A search that is allowed no call returns its start.
      command = command.withMinima(command().withMaxCalls(1).searchMinima().minima());
    }
    witnesses.clear();
    return command.region(p -> observe(p).first, p -> observe(p).second, level, points);
  }

  private LagrangeCommand command() {
    return new LagrangeCommand(this::chi2, new IterateCommand().run(this::chi2, start));
  }

  /** Scores a region of 40 points or more. */
  public Score score(LagrangeRegion region) {
    List<List<Point>> outlines = region.outlines();
    if (!region.isValid()) {
      return Score.DECLINED;
    }
    if (!outlines.stream()
        .allMatch(piece -> Polygons.isSimple(piece) && Polygons.area(piece) > 0)) {
      return Score.NOT_SIMPLE;
    }
    Predicate<Point> isHeld =
        outlines.stream()
            .map(piece -> Polygons.holds(piece, 0.01))
            .reduce(Predicate::or)
            .orElseThrow();
    if (!witnesses.stream().allMatch(isHeld)) {
      return Score.LEAVES_OUT_A_WITNESS;
    }
    return Math.abs(areaOverExact(region) - 1) > 0.03 ? Score.WRONG_AREA : Score.RIGHT;
  }

  public double areaOverExact(LagrangeRegion region) {
    return region.outlines().stream().mapToDouble(Polygons::area).sum() / area;
  }

  @Override
  public String toString() {
    return description;
  }
}
