package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CloseUpTest {
  private static final double[] CHANNELS = IntStream.range(0, 1024).asDoubleStream().toArray();

  private static Optional<Slices> of(DoubleUnaryOperator model) {
    return CloseUp.within(
        new Slices(0, 1023, false, 300), CHANNELS, Arrays.stream(CHANNELS).map(model).toArray());
  }

  private static double bell(double x, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((x - centre) / width, 2));
  }

  @ParameterizedTest
  @CsvSource({"662, 0.4, 1", "662.5, 2, 1", "662, 9, 1", "300.3, 12, 1", "662, 9, -1", "20, 5, 1"})
  void holdsThreeWidthsOnEitherSideOfAPeakOrADip(double centre, double width, double height) {
    Slices view = of(x -> 2 - 2e-4 * x + height * bell(x, centre, width)).orElseThrow();
    assertThat(view.from()).isBetween(centre - 7 * width - 16, centre - 3 * width);
    assertThat(view.to()).isBetween(centre + 3 * width, centre + 7 * width + 16);
  }

  @Test
  void leavesOutAPeakThatIsFarAway() {
    Slices view = of(x -> bell(x, 200, 3) + 0.5 * bell(x, 700, 3)).orElseThrow();
    assertThat(view.to()).isBetween(209.0, 300.0);
  }

  @Test
  void aGentleModelNeedsNone() {
    assertThat(of(x -> bell(x, 500, 100))).isEmpty();
    assertThat(of(x -> 1)).isEmpty();
  }
}
