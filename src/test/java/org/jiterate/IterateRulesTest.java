package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Valley;
import org.jiterate.testing.RandomFit;
import org.junit.jupiter.api.Test;

/** The four promises in docs/method.md, on seeded synthetic fits. */
class IterateRulesTest {
  private static final int SEEDS = 1_000_000;

  /** An FCN that keeps state. */
  private static final class Recording implements FCNBase {
    final FCNBase fcn;
    final List<double[]> points = new ArrayList<>();

    Recording(FCNBase fcn) {
      this.fcn = fcn;
    }

    @Override
    public double valueOf(double[] p) {
      points.add(p.clone());
      return fcn.valueOf(p);
    }

    double[] last() {
      return points.get(points.size() - 1);
    }
  }

  /** A third of the runs use the paper's step, a third ask for 1%, and a fifth are cut short. */
  private static IterateCommand command(int seed) {
    IterateCommand command = new IterateCommand();
    command = seed % 3 == 0 ? command.withDeltaChi2(Math.pow(10, seed % 4 - 2)) : command;
    command = seed % 3 == 1 ? command.withAccuracy(0.01) : command;
    return seed % 5 == 0 ? command.withMaxCalls(1 + seed % 397) : command;
  }

  @Property(tries = 400, seed = "1")
  void neverEndsAboveTheStart(@ForAll @IntRange(max = SEEDS) int seed) {
    RandomFit fit = new RandomFit(seed);
    Recording fcn = new Recording(fit);
    IterateResult result = command(seed).run(fcn, fit.start());
    double rise = result.fval() - fit.valueOf(fcn.points.get(0));
    assertThat(rise).isLessThanOrEqualTo(2e-9);
    assertThat(result.fval()).isEqualTo(fit.valueOf(result.values()));
    if (rise >= 0) {
      assertThat(result.toString()).doesNotContain("fell");
    }
  }

  /** The χ² of a Gaussian on a few entries is smooth, but has narrow features far out. */
  @Property(tries = 150, seed = "1")
  void neverEndsAboveTheStartOnSparseData(@ForAll @IntRange(max = SEEDS) int seed) {
    Random random = new Random(seed);
    int[] counts = new int[50];
    for (int entries = 5 + random.nextInt(16); entries > 0; entries--) {
      counts[Math.max(0, Math.min(49, (int) (25 + 5 * random.nextGaussian())))]++;
    }
    FCNBase fcn =
        p ->
            IntStream.range(0, 50)
                .filter(bin -> counts[bin] > 0)
                .mapToDouble(
                    bin -> {
                      double model = p[0] * Math.exp(-square((0.2 * bin - 4.9 - p[1]) / p[2]) / 2);
                      return square(counts[bin] - model) / counts[bin];
                    })
                .sum();
    FunctionMinimum minimum =
        new MnMigrad(fcn, new MnUserParameters(new double[] {2, 0, 1}, new double[] {.1, .1, .1}))
            .minimize();
    IterateResult result = new IterateCommand().run(fcn, minimum);
    assertThat(result.fval()).as("%s", result).isLessThanOrEqualTo(minimum.fval() + 2e-9);
  }

  /** The extra parameter has a slope and no curvature, with a limit or without. */
  @Property(tries = 100, seed = "1")
  void slopeLeadsNoStepAway(@ForAll @IntRange(max = SEEDS) int seed, @ForAll boolean limited) {
    Random random = new Random(seed);
    Valley valley = new Valley(3 + random.nextInt(4), 6 * random.nextDouble(), 0.02, 0);
    double slope = Math.pow(10, 8 * random.nextDouble() - 4);
    int extra = valley.exactErrors().orElseThrow().length;
    MnUserParameters start = valley.start();
    start.add("s", 0, Math.pow(10, -4 * random.nextDouble()) / slope);
    if (limited) {
      start.setLowerLimit("s", 0);
    }
    Recording fcn = new Recording(p -> valley.valueOf(p) + slope * p[extra]);
    IterateResult result = new IterateCommand().run(fcn, start);
    assertThat(fcn.points).allMatch(p -> Math.abs(slope * p[extra]) < 1e4);
    assertThat(Math.abs(slope * result.value("s"))).isLessThan(1);
    assertThat(result.error("p0")).isCloseTo(valley.exactErrors().orElseThrow()[0], within(1e-4));
  }

  /** The extra parameter is unused, quartic, on a kink, or pressed against a limit. */
  @Property(tries = 200, seed = "1")
  void troubleStaysInItsOwnParameter(
      @ForAll @IntRange(max = SEEDS) int seed, @ForAll @IntRange(max = 4) int trouble) {
    Random random = new Random(seed);
    Valley valley = new Valley(3 + random.nextInt(6), 8 * random.nextDouble(), 0.02, 0);
    double[] exact = valley.exactErrors().orElseThrow();
    double unit = Math.pow(10, 6 * random.nextDouble() - 3);
    MnUserParameters start = valley.start();
    start.setValue(0, start.value(0) + 0.01 * random.nextGaussian());
    start.add("t", unit * random.nextDouble() * random.nextInt(2), unit / 10);
    if (trouble >= 3) {
      start.setLimits("t", 0, 10 * unit);
    }
    FCNBase fcn =
        p -> {
          double t = p[exact.length] / unit;
          double[] troubles = {0, square(t * t), Math.abs(t) + t * t, t, 2 * t - 0.1 * t * t};
          return valley.valueOf(p) + troubles[trouble];
        };
    IterateResult result = new IterateCommand().run(fcn, start);
    assertThat(result.isAccurate("t")).as("%s", result).isFalse();
    for (int i = 0; i < exact.length; i++) {
      assertThat(result.isAccurate("p" + i)).as("%s", result).isTrue();
      assertThat(result.errors()[i] / exact[i]).as("%s", result).isCloseTo(1, within(1e-3));
    }
  }

  @Property(tries = 200, seed = "1")
  void lastCallIsAtTheMinimum(@ForAll @IntRange(max = SEEDS) int seed, @ForAll boolean threads) {
    RandomFit fit = new RandomFit(seed);
    Recording fcn = new Recording(fit);
    IterateCommand command = threads ? command(seed).withThreads(2, () -> fit) : command(seed);
    IterateResult result = command.run(fcn, fit.start());
    assertThat(fcn.last()).isEqualTo(result.values());
    if (seed % 5 != 0 && !result.history().isEmpty()) {
      result.eigenvectorSets(1);
      assertThat(fcn.last()).isEqualTo(result.values());
    }
  }

  @Test
  void lastCallIsAtTheMinimumWhenTheSetsAreCutShort() {
    Recording fcn = new Recording(p -> Arrays.stream(p).map(x -> 1 - Math.exp(-x * x)).sum());
    MnUserParameters start = new MnUserParameters(new double[2], new double[] {1, 1});
    long calls = new IterateCommand().run(fcn, start).calls();
    IterateResult result = new IterateCommand().withMaxCalls(calls).run(fcn, start);
    assertThat(result.isAccurate()).isTrue();
    FCNBase wall = p -> Math.abs(p[0]) > 1e3 || Math.abs(p[1]) > 1e3 ? 1e9 : fcn.valueOf(p);
    Recording walled = new Recording(wall);
    IterateResult limited = new IterateCommand().withMaxCalls(calls).run(walled, start);
    assertThatIllegalStateException().isThrownBy(() -> limited.eigenvectorSets(2));
    assertThat(walled.last()).isEqualTo(limited.values());
  }
}
