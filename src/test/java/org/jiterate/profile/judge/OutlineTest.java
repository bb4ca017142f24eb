package org.jiterate.profile.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.junit.jupiter.api.Test;

class OutlineTest {
  /** A square of side 4 with a notch in its top. */
  private static final double[] NOTCHED = {4, 0, 4, 4, 2, 1, 0, 4, 0, 0};

  private static Sample at(double x, double y) {
    return new Sample(new double[0], new double[] {1, x, y}, new double[0]);
  }

  private static Outline through(double... xy) {
    return new Outline(
        IntStream.range(0, xy.length / 2)
            .mapToObj(k -> new ProfilePoint(Outcome.FOUND, at(xy[2 * k], xy[2 * k + 1])))
            .map(point -> new Outline.End(point, new double[] {0, 1, 0}))
            .toList(),
        40);
  }

  @Test
  void aHollowOutlineThatHoldsItsWitnessesHasNoFault() {
    assertThat(through(NOTCHED).faults(List.of(at(0.5, 3), at(2, 0.5), at(2, -0.01)))).isEmpty();
  }

  @Test
  void aWitnessInTheHollowOrOutsideRefutesTheNearestEdge() {
    assertThat(through(NOTCHED).faults(List.of(at(2.5, 3), at(2, -0.2)))).containsExactly(1, 4);
  }

  @Test
  void edgesThatCrossAreAtFault() {
    assertThat(through(4, 0, 4, 4, 2, -1, 0, 4, 0, 0).faults(List.of())).containsExactly(1, 2, 4);
  }

  @Test
  void anOutlineThatWindsTwiceOrClockwiseIsAtFault() {
    assertThat(through(4, 2, 0, 3, 3, 0, 3, 4, 0, 1).faults(List.of())).hasSize(5);
    assertThat(through(0, 0, 0, 4, 4, 0).faults(List.of())).hasSize(3);
  }
}
