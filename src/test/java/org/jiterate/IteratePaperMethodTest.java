package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.IterateResult.Status;
import org.jiterate.functions.Valley;
import org.jiterate.testing.RandomFit;
import org.junit.jupiter.api.Test;

/** withDeltaChi2: one fixed step, four corners, until Φ is the unit matrix. */
class IteratePaperMethodTest {
  @Test
  void paperSizedValleyIsWithinOnePercent() {
    Valley valley = new Valley();
    IterateResult result = new IterateCommand().withDeltaChi2(10).run(valley, valley.start());
    assertThat(result.isAccurate()).isTrue();
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(0.01);
    assertThat(result.deltaChi2()).isCloseTo(10, withinPercentage(5));
    List<IterateResult.Round> history = result.history();
    assertThat(history.get(0).deviation()).isGreaterThan(0.1);
    assertThat(history.get(history.size() - 1).deviation()).isLessThan(0.02);
    assertThat(history.get(1).calls() - history.get(0).calls()).isGreaterThanOrEqualTo(2 * 16 * 16);
  }

  @Test
  void givesTheSecantCurvatureAndSaysThatItIsNotAccurate() {
    IterateResult result =
        new IterateCommand()
            .withDeltaChi2(1)
            .run(p -> square(p[0]) + square(square(p[0])), start(0));
    // x² + x⁴ = 1 at x² = (√5 − 1)/2.
    assertThat(result.error("x")).isCloseTo(Math.sqrt((Math.sqrt(5) - 1) / 2), within(2e-3));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(named(result, Kind.IMPRECISE)).containsExactly("x");
  }

  @Test
  void keepsTheSmallEigenvaluesAndRefinesTheMinimum() {
    Valley valley = new Valley(8, 18, 0, 0);
    MnUserParameters start = valley.start();
    start.setValue(0, 1.2);
    IterateResult result = new IterateCommand().withDeltaChi2(1).run(valley, start);
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(1e-5);
    assertThat(result.fval()).isCloseTo(1200, within(1e-6));
  }

  @Test
  void stopsAfterTheGivenRounds() {
    Valley valley = new Valley();
    IterateResult result =
        new IterateCommand().withDeltaChi2(10).withMaxIterations(1).run(valley, valley.start());
    assertThat(result.history()).hasSize(1);
    assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
  }

  @Test
  void runWhoseRoundsRanOutIsJudgedByItsErrors() {
    Valley valley = new Valley(5, 2, 0.01, 0);
    IterateResult result =
        new IterateCommand().withDeltaChi2(1).withMaxIterations(1).run(valley, valley.start());
    assertThat(result.history()).singleElement().matches(round -> round.deviation() > 0.1);
    assertThat(result.isAccurate()).as("%s", result).isTrue();
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(0.02);
  }

  @Test
  void namesAFlatDirection() {
    IterateResult result =
        new IterateCommand()
            .withDeltaChi2(1)
            .run(p -> square(p[0] + p[1] - 3) + square(p[2]), start(1, 2, 0));
    assertThat(named(result, Kind.FLAT_DIRECTION)).as("%s", result).containsExactly("x", "y");
    assertThat(result.error("z")).isCloseTo(1, within(1e-6));
  }

  @Property(tries = 300, seed = "1")
  void isHonestAtAnyStep(
      @ForAll @IntRange(min = 0, max = 1_000_000) int seed,
      @ForAll @IntRange(min = -4, max = 2) int decade) {
    RandomFit fit = new RandomFit(seed);
    IterateResult result =
        new IterateCommand().withDeltaChi2(Math.pow(10, decade)).run(fit, fit.start());
    if (result.isAccurate() && fit.noise() != RandomFit.Noise.RIPPLE) {
      assertThat(miss(result.errors(), fit.exactErrors())).as("%s", fit).isLessThan(0.05);
    }
  }
}
