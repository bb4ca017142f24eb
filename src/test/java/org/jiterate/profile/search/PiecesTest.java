package org.jiterate.profile.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.junit.jupiter.api.Test;

class PiecesTest {
  private static ProfilePoint point(double x, double y) {
    return new ProfilePoint(
        Outcome.FOUND, new Sample(new double[0], new double[] {1, x, y}, new double[0]));
  }

  private static List<ProfilePoint> circle(double centre) {
    return IntStream.range(0, 12)
        .mapToObj(k -> point(centre + Math.cos(k * Math.PI / 6), Math.sin(k * Math.PI / 6)))
        .toList();
  }

  @Test
  void onlyWhatNoIntervalCoversIsAGap() {
    List<List<ProfilePoint>> intervals =
        List.of(
            List.of(point(6, 0), point(7, 0)),
            List.of(point(0, 0), point(5, 0)),
            List.of(point(1, 0), point(2, 0)));

    assertThat(Pieces.gaps(intervals)).containsExactly(new double[] {5, 6});
  }

  @Test
  void overlappingRingsBecomeOneAnticlockwiseOutline() {
    List<List<ProfilePoint>> outlines = Pieces.union(List.of(circle(0), circle(5), circle(1.2)));
    double[] angles =
        outlines.get(1).stream()
            .mapToDouble(
                p -> (Math.atan2(p.offset(1), p.offset(0) - 0.6) + 2 * Math.PI) % (2 * Math.PI))
            .toArray();

    assertThat(outlines.get(0)).hasSize(12);
    assertThat(angles).hasSize(2 * 9).isSorted();
  }
}
