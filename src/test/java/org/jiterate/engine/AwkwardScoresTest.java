package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.median;
import static org.jiterate.engine.Fits.migrad;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnMinos;
import org.jiterate.functions.Jitter;
import org.jiterate.jminuit.Engine;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scores on seeded awkward fits, which {@code -Dscores=true} prints for either engine. */
class AwkwardScoresTest {
  private static final int FIRST_SEED = Integer.getInteger("awkward.first", 0);
  private static final int SEEDS = Integer.getInteger("awkward.seeds", 50);
  private static final Logger JMINUIT_LOG = Logger.getLogger("org.freehep.math.minuit");

  @BeforeAll
  static void silenceJminuit() {
    JMINUIT_LOG.setLevel(Level.OFF);
  }

  @AfterAll
  static void restoreJminuit() {
    JMINUIT_LOG.setLevel(null);
  }

  private static final class Tally {
    private final List<Integer> calls = new ArrayList<>();
    private int right;
    private int wrong;
    private int declined;

    void add(boolean valid, boolean isRight) {
      right += valid && isRight ? 1 : 0;
      wrong += valid && !isRight ? 1 : 0;
      declined += valid ? 0 : 1;
    }

    void print(String method, Object kind) {
      Fits.printScore(
          "%s on %s: %d right, %d wrong but valid, %d not valid; median %.0f calls",
          method, kind, right, wrong, declined, calls.isEmpty() ? Double.NaN : median(calls));
    }
  }

  @ParameterizedTest
  @EnumSource
  void migradFindsTheMinimumOrDoesNotClaimIt(AwkwardFit.Kind kind) {
    Tally tally = new Tally();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      AwkwardFit fit = kind.make(seed);
      try {
        FunctionMinimum minimum = inTime(() -> migrad(fit.fcn(), fit.start()));
        tally.add(minimum.isValid(), minimum.fval() < fit.bar() + 0.01);
        tally.calls.add(minimum.nfcn());
      } catch (RuntimeException | AssertionError jminuitsFault) {
        assertThat(Engine.isOurs()).as("seed %d: %s", seed, jminuitsFault).isFalse();
        tally.declined++;
      }
    }
    tally.print("MIGRAD", kind);
    assumeOurs();
    assertThat(tally.right).isGreaterThanOrEqualTo(SEEDS * 94 / 100);
    // A few seeds end in a true local minimum, such as a peak on one bin, or where cusps cross.
    assertThat(tally.wrong).isLessThanOrEqualTo(SEEDS / 100);
  }

  @ParameterizedTest
  @EnumSource
  void minosCallsNoWrongEndValid(AwkwardProfile.Kind kind) {
    Tally tally = new Tally();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      AwkwardProfile fit = kind.make(seed);
      try {
        MinosError error =
            inTime(() -> new MnMinos(fit.fcn(), migrad(fit.fcn(), fit.start())).minos(0));
        tally.add(error.lowerValid(), error.lowerValid() && fit.isEnd(error.min() + error.lower()));
        tally.add(error.upperValid(), error.upperValid() && fit.isEnd(error.min() + error.upper()));
        tally.calls.add(error.nfcn());
      } catch (RuntimeException | AssertionError jminuitsFault) {
        assertThat(Engine.isOurs()).as("seed %d: %s", seed, jminuitsFault).isFalse();
        tally.declined += 2;
      }
    }
    tally.print("MINOS", kind);
    assumeOurs();
    assertThat(tally.wrong).isZero();
    // A slanted wall stands on one side only, so the other end must be found.
    double share = kind == AwkwardProfile.Kind.SLANTED_WALL ? 0.5 : 0.9;
    assertThat((double) tally.right).isGreaterThanOrEqualTo(share * 2 * SEEDS);
  }

  @Test
  void noiseSeldomHidesTheWayAlongABentValley() {
    assumeOurs();
    Tally tally = new Tally();
    int fits = 20 * SEEDS;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + fits; seed++) {
      Random random = Fits.random(seed);
      double noise = Math.pow(10, random.nextDouble(-8, -2));
      FunctionMinimum minimum =
          migrad(
              p -> Fits.rosenbrock(p) + noise * Jitter.at(p),
              Fits.start(random.doubles(2, -2, 2).toArray()));
      double height = Fits.rosenbrock(minimum.userState().params());
      tally.add(minimum.isValid(), height < 1e-3 + 20 * noise);
      tally.calls.add(minimum.nfcn());
    }
    tally.print("MIGRAD", "a noisy Rosenbrock");
    assertThat(tally.right).isGreaterThanOrEqualTo(fits * 90 / 100);

    assertThat(tally.wrong).isLessThanOrEqualTo(fits / 500);
  }

  /** JMinuit never returns on a few seeds. */
  private static <T> T inTime(Supplier<T> run) {
    return Engine.isOurs() ? run.get() : assertTimeoutPreemptively(Duration.ofSeconds(3), run::get);
  }
}
