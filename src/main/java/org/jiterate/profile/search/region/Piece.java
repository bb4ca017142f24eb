package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.numeric.Polygon;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Outline;
import org.jiterate.profile.search.ValleySearch;

/**
 * The boundary of one connected piece of a region. It starts from the extremes of X and Y, and goes
 * on splitting the edge that leaves the most area in doubt. An edge of the convex hull is split by
 * the end that lies farthest outside it, which finds corners too; any other by a {@link CrossCut}.
 */
final class Piece {
  /** Points nearer than this, in the plane's units, are the same point. */
  private static final double SAME = 2e-4;

  /** An end within this share of an edge's length from one of its vertices is that vertex. */
  private static final double AT_VERTEX = 0.02;

  /** Beside a cross-cut, the boundary is taken to curve by at least this share of a circle's. */
  private static final double LEAST_CURVATURE = 0.125;

  /** The area between an edge and the boundary is known to about this share of itself. */
  private static final double SLIVER_ERROR = 0.1;

  /** A shape may take this many searches for each point asked for, and this many more. */
  private static final int SEARCHES_PER_POINT = 3;

  private static final int SPARE_SEARCHES = 100;

  private final Ring ring;
  private final Witnesses witnesses;
  private final int count;

  /** Tells the points on this piece's side of each gap that has parted it from another. */
  private Predicate<Sample> isOwn;

  /** The edges that no search could split, and for some the search that failed. */
  private final Set<Ring.Edge> closed = new HashSet<>();

  private final Map<Ring.Edge, ProfilePoint> failures = new HashMap<>();
  private int searchesLeft;

  /** One side of a line across the ring on which nothing is allowed, once such a line is known. */
  private Optional<Predicate<Sample>> sideOfGap = Optional.empty();

  private boolean isEnded;

  /** Starts from valid extremes, towards {@code count} points. */
  Piece(List<Vertex> extremes, Witnesses witnesses, int count) {
    this(extremes, witnesses, count, point -> true, SEARCHES_PER_POINT * count + SPARE_SEARCHES);
  }

  private Piece(
      List<Vertex> ends, Witnesses witnesses, int count, Predicate<Sample> isOwn, int searches) {
    this.isOwn = isOwn;
    this.witnesses = witnesses;
    this.count = count;
    ring = new Ring(ends.get(0), count);
    ring.addToHull(ends.subList(1, ends.size()));
    searchesLeft = searches;
  }

  Outline outline() {
    return ring.outline();
  }

  /** Returns a valley that belongs to the piece. */
  ValleySearch valley() {
    return ring.vertices().get(0).valley();
  }

  /**
   * Returns the parts on either side of a gap that a search has stepped over, or none if there is
   * no such gap. A lone vertex makes no part: it is left as a witness.
   */
  List<Piece> parts() {
    List<Piece> parts = new ArrayList<>();
    for (Predicate<Sample> side :
        sideOfGap.map(first -> List.of(first, first.negate())).orElse(List.of())) {
      List<Vertex> ends = ring.vertices().stream().filter(end -> side.test(end.sample())).toList();
      if (ends.size() > 1) {
        parts.add(new Piece(ends, witnesses, count, isOwn.and(side), searchesLeft / 2));
      }
    }
    return parts;
  }

  /** Returns whether the piece is unbounded, or its search had to stop. */
  boolean isEnded() {
    return isEnded;
  }

  /** Returns whether no search that the outline needs has failed. */
  boolean isWhole() {
    return failed().isEmpty();
  }

  /** Splits edges until there are enough points, and every edge follows the boundary. */
  void refine() {
    for (Optional<Integer> edge = nextEdge(); edge.isPresent(); edge = nextEdge()) {
      searchesLeft--;
      List<Sample> allowed = witnesses.gather(outline().plane);
      if (!widens(edge.get())) {
        cut(edge.get(), allowed);
      }
    }
    if (searchesLeft <= 0 && isWhole()) {
      edges()
          .filter(edge -> !closed.contains(ring.edge(edge)) && isCoarse(edge))
          .forEach(edge -> take(edge, ring.edge(edge).from().failed()));
    }
  }

  /** Takes in a piece that overlaps this one. */
  void absorb(Piece other) {
    ring.addToHull(other.ring.vertices());
    isOwn = isOwn.or(other.isOwn);
    searchesLeft += other.searchesLeft;
  }

  /** Pushes the outline out beyond a witness of this piece, which lies in that valley. */
  void extendTo(Sample stray, ValleySearch valley) {
    double[] place = outline().plane.place(stray);
    Polygon hull = ring.hull();
    if (hull.surrounds(place)) {
      int edge = outline().polygon.nearestEdge(place);
      new CutLine(ring, edge, stray, stray, isOwn)
          .endFrom(stray, valley)
          .ifPresent(vertex -> take(edge, vertex));
    } else {
      double[] outward = outline().plane.weights(hull.outward(hull.nearestEdge(place)));
      Vertex vertex = new Vertex(valley.farthestFrom(stray, outward), outward, valley);
      if (vertex.isValid()) {
        ring.addToHull(List.of(vertex));
      } else {
        take(outline().polygon.nearestEdge(place), vertex);
      }
    }
  }

  /** Notes that the search had to stop. */
  void stop(Outcome cause) {
    Vertex last = ring.vertices().get(ring.size() - 1);
    take(
        ring.size() - 1,
        new Vertex(new ProfilePoint(cause, last.sample()), last.pushed(), last.valley()));
  }

  /**
   * Returns the points, each failed search in its place. If none has failed, the outline goes
   * before the judge with these witnesses, and the points at fault are not valid.
   */
  List<ProfilePoint> points(List<Sample> own) {
    if (isWhole() && outline().faults(own).isEmpty()) {
      ring.thin(own, (1 + slivers().sum()) * outline().area());
    }
    List<Integer> faults = isWhole() ? outline().faults(own) : List.of();
    List<ProfilePoint> points = new ArrayList<>();
    for (int edge = 0; edge < ring.size(); edge++) {
      ProfilePoint point = ring.edge(edge).from().point();
      points.add(faults.contains(edge) ? point.with(Outcome.TANGLED) : point);
      Optional.ofNullable(failures.get(ring.edge(edge))).ifPresent(points::add);
    }
    return points;
  }

  private List<Integer> failed() {
    return edges().filter(edge -> failures.containsKey(ring.edge(edge))).toList();
  }

  private Stream<Integer> edges() {
    return IntStream.range(0, ring.size()).boxed();
  }

  private Optional<Integer> nextEdge() {
    Outline outline = outline();
    boolean mayGoOn = !isEnded && sideOfGap.isEmpty() && searchesLeft > 0;
    int failed = failed().size();
    boolean needsMore = ring.size() + failed < count || (failed == 0 && isAreaInDoubt());
    return edges()
        .filter(edge -> mayGoOn && !closed.contains(ring.edge(edge)))
        .filter(edge -> outline.polygon.length(edge) > 10 * SAME)
        .filter(edge -> needsMore || isCoarse(edge) || outline.polygon.isCrossed(edge))
        .max(Comparator.comparingDouble(edge -> sagitta(edge) * outline.polygon.length(edge)));
  }

  /** Returns the area that splitting each open edge would add, over that of the polygon. */
  private DoubleStream slivers() {
    double area = outline().polygon.area();
    return edges()
        .filter(edge -> !closed.contains(ring.edge(edge)))
        .mapToDouble(edge -> ring.sliver(edge) / area);
  }

  /** On the two sides of a thin crescent large slivers cancel, but their errors do not. */
  private boolean isAreaInDoubt() {
    double uncertainty = SLIVER_ERROR * slivers().map(Math::abs).sum();
    return !(Math.max(Math.abs(slivers().sum()), uncertainty) <= outline().toleranceOfArea());
  }

  private boolean isCoarse(int edge) {
    return sagitta(edge) > outline().tolerance(edge);
  }

  /**
   * Returns how far the boundary may be from an edge, by the angle through which it turns. An edge
   * of the hull may hide a hollow without any turn, so it is taken to curve as a circle does.
   */
  private double sagitta(int index) {
    double length = outline().polygon.length(index);
    double[] tilts = ring.tilts(index);
    double turn = Math.abs(tilts[0]) + Math.abs(tilts[1]);
    double leastTurn = length * (ring.isOnHull(ring.edge(index)) ? 1 : LEAST_CURVATURE);
    return length * Math.max(turn, leastTurn) / 8;
  }

  /** Looks for an end outside an edge of the hull, and returns whether there is one. */
  private boolean widens(int index) {
    Ring.Edge edge = ring.edge(index);
    if (!ring.isOnHull(edge)) {
      return false;
    }
    double[] outward = outline().plane.weights(outline().polygon.outward(index));
    Vertex farthest =
        Stream.of(edge.from().valley(), edge.to().valley())
            .distinct()
            .map(valley -> new Vertex(valley.farthest(outward), outward, valley))
            .max(
                Comparator.comparing(Vertex::endsTheRegion)
                    .thenComparing(Vertex::isValid)
                    .thenComparingDouble(vertex -> vertex.sample().sum(outward)))
            .orElseThrow();
    if (farthest.endsTheRegion()) {
      take(index, farthest);
      return true;
    }
    boolean isNew =
        farthest.isValid()
            && isOwn.test(farthest.sample())
            && farthest.sample().sum(outward) > edge.from().sample().sum(outward) + SAME
            && isApart(farthest, index);
    if (isNew) {
      ring.addToHull(List.of(farthest));
    }
    return isNew;
  }

  private boolean isApart(Vertex vertex, int edge) {
    Polygon polygon = outline().polygon;
    double[] place = outline().plane.place(vertex.sample());
    return IntStream.of(edge, edge + 1)
        .mapToDouble(index -> Vectors.norm(Vectors.minus(place, polygon.corner(index))))
        .allMatch(distance -> distance > AT_VERTEX * polygon.length(edge));
  }

  private void cut(int index, List<Sample> allowed) {
    Ring.Edge edge = ring.edge(index);
    CrossCut cut = new CrossCut(ring, index, isOwn);
    Optional<Vertex> vertex = cut.find(allowed);
    closed.add(edge);
    if (vertex.filter(end -> end.isValid() || end.endsTheRegion()).isPresent()) {
      take(index, vertex.get());
    } else if (!followsTheBoundary(index, cut.line)) {
      sideOfGap = vertex.isEmpty() ? Optional.of(cut.line::isBefore) : sideOfGap;
      take(index, vertex.orElse(edge.from().failed()));
    }
  }

  /**
   * Returns whether an edge can do without the cross-cut that has failed. Near a tip χ² rises so
   * little across the region that noise soon spoils an end, though not by as much as matters here.
   */
  private boolean followsTheBoundary(int index, CutLine line) {
    Predicate<Sample> isOnTheEdge =
        point -> line.isNear(point) && Math.abs(line.height(point)) <= outline().tolerance(index);
    return !isCoarse(index)
        || line.failure()
            .filter(Vertex::isTooNoisy)
            .map(Vertex::sample)
            .filter(isOnTheEdge)
            .isPresent();
  }

  private void take(int edge, Vertex vertex) {
    if (vertex.isValid()) {
      ring.split(edge, vertex);
    } else {
      failures.put(ring.edge(edge), vertex.point());
      isEnded |= vertex.endsTheRegion();
    }
  }
}
