package org.jiterate.profile.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.junit.jupiter.api.Test;

class PiecesTest {
  private static ProfilePoint point(double x, double y) {
    return new ProfilePoint(
        Outcome.FOUND, new Sample(new double[0], new double[] {1, x, y}, new double[0]));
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
}
