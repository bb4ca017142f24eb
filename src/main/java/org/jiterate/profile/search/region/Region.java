package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Outline;
import org.jiterate.profile.judge.Plane;
import org.jiterate.profile.search.Basin;
import org.jiterate.profile.search.ValleySearch;

/**
 * The region that two observables can reach. It traces a {@link Piece} around each minimum, and
 * joins those that overlap. Then it follows up each witness that no piece holds: a descent from
 * there leads either into a piece, which is pushed out to it, or to the minimum of a new one.
 */
public final class Region {
  private static final List<double[]> EXTREMES =
      List.of(
          new double[] {0, 1, 0},
          new double[] {0, 0, 1},
          new double[] {0, -1, 0},
          new double[] {0, 0, -1});

  /** Extremes nearer than this share of the ranges of X and Y are the same point. */
  private static final double SAME = 1e-4;

  private static final int MAX_STRAYS = 30;

  private final List<Basin> basins;
  private final int count;
  private final Witnesses witnesses;
  private final List<Piece> pieces = new ArrayList<>();

  /** The extremes of each valley that has no outline: it has no area, or one of them has failed. */
  private final List<List<ProfilePoint>> extremesAlone = new ArrayList<>();

  /** Tells the witnesses that are nearer to a known copy of the minimum than to the minimum. */
  private Predicate<Sample> isInACopy = witness -> false;

  /** Prepares to find {@code count} points around each piece that these minima lie in. */
  public Region(List<Basin> basins, int count) {
    this.basins = basins;
    this.count = count;
    witnesses = new Witnesses(basins);
  }

  /** Returns the points of each piece, anticlockwise from its largest X. */
  public List<List<ProfilePoint>> outlines() {
    try {
      basins.forEach(basin -> trace(ValleySearch.of(basin)));
      followStrays();
    } catch (StoppedException stop) {
      if (pieces.isEmpty()) {
        return List.of(List.of(new ProfilePoint(Outcome.of(stop), basins.get(0).survey.centre)));
      }
      pieces.get(pieces.size() - 1).stop(Outcome.of(stop));
    }
    List<List<ProfilePoint>> outlines = new ArrayList<>();
    List<List<Sample>> own = pieces.stream().map(this::witnessesOf).toList();
    for (int k = 0; k < pieces.size(); k++) {
      outlines.add(pieces.get(k).points(own.get(k)));
    }
    outlines.addAll(extremesAlone);
    return outlines;
  }

  private void trace(ValleySearch valley) {
    List<Vertex> extremes =
        EXTREMES.stream()
            .map(weights -> new Vertex(valley.farthest(weights), weights, valley))
            .toList();
    boolean areValid = extremes.stream().allMatch(Vertex::isValid);
    List<Vertex> distinct = areValid ? distinct(extremes) : extremes;
    if (!areValid || hasNoArea(distinct, valley)) {
      extremesAlone.add(distinct.stream().map(Vertex::point).toList());
      return;
    }
    Piece piece = new Piece(distinct, witnesses, count);
    pieces.add(piece);
    complete(piece);
  }

  /**
   * Refines a piece, and then parts it at a gap, or lets an earlier one that it overlaps take it
   * in.
   */
  private void complete(Piece piece) {
    piece.refine();
    List<Piece> parts = piece.parts();
    if (!parts.isEmpty()) {
      pieces.remove(piece);
      for (Piece part : parts) {
        pieces.add(part);
        complete(part);
      }
      return;
    }
    Optional<Piece> other =
        pieces.stream()
            .filter(known -> canGoOn() && !known.equals(piece))
            .filter(known -> known.outline().overlaps(piece.outline()))
            .findFirst();
    if (other.isPresent()) {
      pieces.remove(piece);
      other.get().absorb(piece);
      complete(other.get());
    }
  }

  private static List<Vertex> distinct(List<Vertex> extremes) {
    double width = extremes.get(0).point().offset(0) - extremes.get(2).point().offset(0);
    double height = extremes.get(1).point().offset(1) - extremes.get(3).point().offset(1);
    List<Vertex> distinct = new ArrayList<>();
    for (Vertex extreme : extremes) {
      boolean isKnown =
          distinct.stream()
              .map(known -> Vectors.minus(known.sample().values(), extreme.sample().values()))
              .anyMatch(step -> Math.hypot(step[1] / width, step[2] / height) < SAME);
      if (!isKnown) {
        distinct.add(extreme);
      }
    }
    return distinct;
  }

  /** Returns whether Y is a linear function of X. */
  private static boolean hasNoArea(List<Vertex> extremes, ValleySearch valley) {
    Plane plane = Plane.around(extremes.stream().map(Vertex::sample).toList());
    return !valley.varies(plane.ofV());
  }

  /** Returns whether further searches can complete the region. */
  private boolean canGoOn() {
    return extremesAlone.isEmpty() && pieces.stream().noneMatch(Piece::isEnded);
  }

  private void followStrays() {
    Set<Sample> followed = new HashSet<>();
    while (canGoOn() && pieces.stream().allMatch(Piece::isWhole) && followed.size() < MAX_STRAYS) {
      Optional<Sample> stray =
          allowed().stream()
              .filter(witness -> !followed.contains(witness) && holderOf(witness).isEmpty())
              .max(Comparator.comparingDouble(witness -> distance(nearestTo(witness), witness)));
      if (stray.isEmpty()) {
        return;
      }
      followed.add(stray.get());
      if (!isInAnotherPeriod(stray.get())) {
        follow(stray.get());
      }
    }
  }

  /** Returns whether a stray lies in a copy of the region; that period is then left out. */
  private boolean isInAnotherPeriod(Sample stray) {
    Basin basin = basins.get(0);
    double[] centre = basin.work.start.centre();
    double[] offsets = Vectors.minus(stray.at(), centre);
    double[] byFolding = Vectors.minus(stray.at(), basin.periods.folded(stray.at()));
    // Folding fails very many periods away, and the search for the shortest on a very long one.
    double[] shift =
        Vectors.of(
            centre.length,
            i ->
                Math.copySign(
                    basin.periods.passedBy(i, offsets[i]).orElse(byFolding[i]), offsets[i]));
    int[] periodic = Vectors.where(shift.length, i -> shift[i] != 0);
    for (int i : periodic) {
      isInACopy = isInACopy.or(witness -> (witness.at()[i] - centre[i]) / shift[i] > 0.5);
    }
    return periodic.length > 0;
  }

  private void follow(Sample stray) {
    ValleySearch valley = nearestTo(stray).valley().below(stray);
    Optional<Piece> piece = holderOf(valley.floor().sample());
    if (piece.isPresent()) {
      piece.get().extendTo(stray, valley);
      complete(piece.get());
    } else {
      trace(valley);
    }
  }

  /** Returns the witnesses of this question and of earlier ones. */
  private List<Sample> allowed() {
    return Stream.concat(
            witnesses.gather(pieces.get(0).outline().plane).stream(),
            basins.get(0).recalled().stream())
        .filter(isInACopy.negate())
        .toList();
  }

  /** A witness that no piece holds counts against the nearest. */
  private List<Sample> witnessesOf(Piece piece) {
    return allowed().stream()
        .filter(witness -> holderOf(witness).orElseGet(() -> nearestTo(witness)).equals(piece))
        .toList();
  }

  private Optional<Piece> holderOf(Sample witness) {
    return pieces.stream().filter(piece -> piece.outline().holds(witness)).findFirst();
  }

  private Piece nearestTo(Sample witness) {
    return pieces.stream()
        .min(Comparator.comparingDouble(piece -> distance(piece, witness)))
        .orElseThrow();
  }

  private static double distance(Piece piece, Sample witness) {
    Outline outline = piece.outline();
    double[] place = outline.plane.place(witness);
    return outline.polygon.distance(outline.polygon.nearestEdge(place), place);
  }
}
