package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.assertRange;
import static org.jiterate.LagrangeStatus.NEW_MINIMUM;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jiterate.real.FitRun;
import org.jiterate.real.RealFit;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other minima: finding them, covering them, and remembering a lower one. */
class LagrangeMinimaTest {
  /** Unit wells at x = 0 and x = 3, the second higher by 0.36, with a pass at χ² = 2.43. */
  private static final FCNBase WELLS =
      p -> Math.min(square(p[0]), square(p[0] - 3) + 0.36) + square(p[1] - p[0]);

  private final LagrangeCommand lower = afterMigrad(WELLS, start(0.2, 0));
  private final LagrangeCommand higher = afterMigrad(WELLS, start(3.2, 3));

  @Test
  void eachMinimumIsFoundFromTheOther() {
    for (List<LocalMinimum> minima : List.of(lower.findMinima(), higher.findMinima())) {
      assertThat(minima).hasSize(2);
      assertThat(minima.get(0).parameters()).containsExactly(new double[] {0, 0}, within(1e-3));
      assertThat(minima.get(1).parameters()).containsExactly(new double[] {3, 3}, within(1e-3));
      assertThat(minima.get(1).fval()).isCloseTo(0.36, within(1e-6));
    }
    assertThat(higher.findMinima().stream().mapToDouble(LocalMinimum::deltaChi2).toArray())
        .containsExactly(new double[] {-0.36, 0}, within(1e-6));
  }

  @Test
  void aSingleMinimumIsAloneInItsList() {
    FCNBase plateau = p -> square(Math.exp(p[0]) + 1) + square(p[1] - Math.exp(p[0]));

    assertThat(afterMigrad(RATIO_FIT, start(3, 1)).findMinima()).hasSize(1);
    assertThat(afterMigrad(plateau, start(0, 0)).findMinima()).hasSize(1);
  }

  @Test
  void anIntervalCoversBothFromEitherAndNotesTheGap() {
    for (LagrangeCommand command : List.of(lower, higher)) {
      LagrangeInterval x = command.withMinima(command.findMinima()).interval(p -> p[0]);

      assertRange(x, -1, 3.8);
      assertThat(x.value()).isCloseTo(0, within(1e-3));
      assertThat(x.notes())
          .anyMatch(
              note ->
                  note.matches("X is not allowed between (1.0000|0.9999).* and 2.(2000|1999).*"));
    }
  }

  @Test
  void aMinimumAboveTheLevelAndAGapThatXDoesNotSeePlayNoPart() {
    LagrangeCommand both = lower.withMinima(lower.findMinima());

    assertRange(both.interval(p -> p[0], 0.25), -0.5, 0.5);
    assertThat(both.interval(p -> p[1] - p[0]).notes()).isEmpty();
  }

  @Test
  void aScanTakesTheLowerBranch() {
    LagrangeCommand both = lower.withMinima(lower.findMinima());
    LagrangeScan scan = both.scanTo(p -> p[0], 1);

    assertThat(both.scan(p -> p[0], -1).points().get(0).value()).isCloseTo(3.5, within(1e-3));
    assertThat(scan.points().get(10).value()).isCloseTo(3.8, within(1e-3));
    assertThat(scan.points())
        .allSatisfy(
            point ->
                assertThat(point.deltaChi2())
                    .isCloseTo(
                        WELLS.valueOf(new double[] {point.value(), point.value()}), within(1e-3)));
  }

  @Test
  void aRegionHasAPieceAroundEach() {
    LagrangeRegion region = lower.withMinima(lower.findMinima()).region(p -> p[0], p -> p[1], 1, 8);

    assertThat(region.boundary())
        .hasSize(16)
        .allSatisfy(
            p ->
                assertThat(WELLS.valueOf(new double[] {p.first, p.second}))
                    .isCloseTo(1, within(1e-3)));
    assertThat(region.notes()).singleElement().asString().contains("2 pieces");
  }

  @Test
  void aLowerMinimumHoldsForEveryLaterQuestionThatDoesNotCoverIt() {
    assertRange(higher.interval(p -> p[1] - p[0]), -1, 1);
    assertThat(higher.interval(p -> p[0], 9).lowerStatus()).isEqualTo(NEW_MINIMUM);

    LagrangeInterval later = higher.withThreads(2).interval(p -> p[1] - p[0]);

    assertThat(later.upperStatus()).isEqualTo(NEW_MINIMUM);
    assertThat(later.newMinimum().orElseThrow().deltaChi2()).isCloseTo(-0.36, within(1e-4));
    assertThat(higher.scan(p -> p[0], 0.1).newMinimum()).isPresent();
    assertRange(higher.withMinima(higher.findMinima()).interval(p -> p[0]), -1, 3.8);
  }

  @Test
  void farFromAParabolaAnIntervalSaysThatItIsLocal() {
    LagrangeCommand bent =
        afterMigrad(p -> square(p[0]) + square(p[1] - 3 * square(p[0])), start(0.1, 0));

    assertThat(bent.interval(p -> p[0]).notes())
        .singleElement()
        .asString()
        .contains("local", "findMinima()");
    assertThat(bent.withMinima(bent.findMinima()).interval(p -> p[0]).notes()).isEmpty();
    assertThat(afterMigrad(RATIO_FIT, start(3, 1)).interval(p -> p[0] / p[1]).notes()).isEmpty();
  }

  /** The residual has a second zero 7 errors away, behind a pass at χ² = 3.06. */
  @Test
  void aSkewThatMayHideASecondZeroIsWorthAHint() {
    FCNBase quadratic = p -> square(p[0] + square(p[0]) / 7);
    FCNBase counts = p -> 2 * (p[0] - 20 * Math.log(p[0]));

    assertThat(afterMigrad(quadratic, start(0.1)).interval(p -> p[0]).diagnostics())
        .extracting(Diagnostic::kind)
        .containsExactly(Diagnostic.Kind.MAY_BE_LOCAL);
    for (double level : new double[] {1, 4}) {
      assertThat(afterMigrad(counts, start(19)).interval(p -> p[0], level).notes()).isEmpty();
    }
  }

  @Test
  void aSearchThatIsCutShortKeepsWhatItHas() {
    higher.interval(p -> p[1] - p[0]);
    MinimaSearch whole = higher.searchMinima();
    MinimaSearch cut = higher.withMaxCalls(whole.calls() * 3 / 4).searchMinima();

    assertThat(whole.isComplete()).isTrue();
    assertThat(cut.isComplete()).isFalse();
    assertThat(cut.calls()).isLessThanOrEqualTo(whole.calls() * 3 / 4);
    assertThat(cut.minima().get(0).deltaChi2()).isCloseTo(-0.36, within(1e-6));
    assertThat(lower.withMaxCalls(1).searchMinima().minima()).hasSize(1);
  }

  /** Each profile of the phase leads over the pass, at χ² = 3, into the next period. */
  @ParameterizedTest
  @ValueSource(doubles = {2 * Math.PI, 360})
  void theCopiesOfAPhaseAreLeftOut(double period) {
    FCNBase fcn = p -> 1.5 * (1 - Math.cos(2 * Math.PI * p[0] / period)) + square(p[1]);
    LagrangeCommand command = afterMigrad(fcn, start(0.1, 0.1));
    List<LocalMinimum> minima = command.findMinima();
    double end = Math.acos(1 / 3.0) * period / (2 * Math.PI);

    assertThat(minima).hasSize(1);
    assertRange(command.withMinima(minima).interval(p -> p[0]), -end, end);
  }

  /** The profile flattens toward the pass, at χ² = 4, so a step along it can leap the pass. */
  @ParameterizedTest
  @ValueSource(doubles = {3.2, 3.6, 3.8, 3.96})
  void aPhaseStaysWithinOnePeriodJustBelowThePass(double level) {
    FCNBase fcn = p -> 2 * (1 - Math.cos(p[0])) + square(p[1]);
    double end = Math.acos(1 - level / 2);

    assertRange(afterMigrad(fcn, start(0, 0)).interval(p -> p[0], level), -end, end);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4.1, 5, 9})
  void aPhaseAboveThePassIsUnboundedOrSaysThatItRepeats(double level) {
    FCNBase fcn = p -> 2 * (1 - Math.cos(p[0])) + square(p[1]);
    LagrangeInterval phase = afterMigrad(fcn, start(0, 0)).interval(p -> p[0], level);

    assertThat(phase)
        .satisfiesAnyOf(
            free -> assertThat(free.upper()).isEqualTo(Double.POSITIVE_INFINITY),
            declined -> {
              assertThat(declined.upper()).isNaN();
              assertThat(declined.notes()).anyMatch(note -> note.startsWith("FCN repeats itself"));
            });
  }

  @Test
  void anotherMinimumOfAPeriodIsListedOnce() {
    FCNBase fcn = p -> 1 - Math.cos(2 * p[0]) + 0.25 * (1 - Math.cos(p[0]));
    List<LocalMinimum> minima = afterMigrad(fcn, start(0.1)).findMinima();

    assertThat(minima).hasSize(2);
    assertThat(Math.abs(minima.get(1).parameters()[0])).isCloseTo(Math.PI, within(1e-2));
  }

  @Test
  void anEqualWellIsNoCopy() {
    FCNBase fcn = p -> Math.min(square(p[0]), square(p[0] - 3)) + square(p[1]);

    assertThat(afterMigrad(fcn, start(0.1, 0.1)).findMinima()).hasSize(2);
  }

  /** At Δχ² = 6.63 the orbit may be circular, and the search leaves points many periods away. */
  @Test
  @Slow
  void thePlanetsAngleStaysWithinOnePeriod() {
    FitRun run = FitRun.of("planets");
    LagrangeCommand command = run.lagrange();
    RealFit.Range exact = run.fit().interval("w1");
    command.interval(run.fit().observable("w1"), 6.63);
    LagrangeInterval w1 =
        command.withMinima(command.findMinima()).interval(run.fit().observable("w1"));

    assertThat(w1.value() + w1.lower()).isCloseTo(exact.lower(), within(0.005 * exact.halfWidth()));
    assertThat(w1.value() + w1.upper()).isCloseTo(exact.upper(), within(0.005 * exact.halfWidth()));
  }

  /** The second well lies on the profile of one of 40 parameters, behind a pass at χ² = 2.43. */
  @Test
  void aLargeFitsOtherMinimumIsFound() {
    FCNBase fcn = p -> WELLS.valueOf(p) + Arrays.stream(p, 2, p.length).map(x -> square(x)).sum();
    List<LocalMinimum> minima =
        new LagrangeCommand(fcn, new IterateCommand().run(fcn, zeros(40))).findMinima();

    assertThat(minima.stream().mapToDouble(LocalMinimum::fval).toArray())
        .containsExactly(new double[] {0, 0.36}, within(1e-4));
  }

  private static MnUserParameters zeros(int size) {
    MnUserParameters start = new MnUserParameters();
    IntStream.range(0, size).forEach(i -> start.add("p" + i, 0, 1));
    return start;
  }

  /** Each of the 2n profiles takes a gradient and a few points of its line, at both levels. */
  @Test
  void aLargeParabolaCostsOneGradientAProfile() {
    int size = 40;
    FCNBase bowl = p -> Arrays.stream(p).map(x -> square(x)).sum() + square(Arrays.stream(p).sum());
    MinimaSearch search =
        new LagrangeCommand(bowl, new IterateCommand().run(bowl, zeros(size))).searchMinima();

    assertThat(search.minima()).hasSize(1);
    assertThat(search.calls()).isLessThanOrEqualTo(4L * size * (size + 5));
  }

  @Test
  void threadsAndAResumeChangeNoBit(@TempDir Path directory) {
    Path file = directory.resolve("minima.checkpoint");
    double[] serial = lower.findMinima().get(1).parameters();

    assertThatIllegalStateException()
        .isThrownBy(() -> lower.withCheckpoint(file).withMaxCalls(40).findMinima())
        .withMessageContaining("out of calls");
    assertThat(lower.withThreads(3).withCheckpoint(file).findMinima().get(1).parameters())
        .containsExactly(serial);
  }

  @Test
  void theSearchesShareTheirBatches() {
    FCNBase bowl = p -> square(p[0]) + square(p[1]) + square(p[2]) + square(p[3]);
    List<Integer> sizes = new ArrayList<>();
    Evaluator watched =
        fcn ->
            batch -> {
              sizes.add(batch.size());
              Evaluator.serial().open(fcn).evaluate(batch);
            };
    new LagrangeCommand(bowl, new IterateCommand().run(bowl, start(0, 0, 0, 0)))
        .withEvaluator(watched)
        .findMinima();

    assertThat(sizes).as("a gradient for each of the eight searches").contains(8 * 4);
  }

  @Test
  void fcnsExceptionReachesTheCaller() {
    FCNBase fragile =
        p -> {
          if (p[0] > 5.5) {
            throw new IllegalStateException("no prediction");
          }
          return RATIO_FIT.valueOf(p);
        };
    LagrangeCommand command =
        new LagrangeCommand(fragile, new IterateCommand().run(RATIO_FIT, start(4, 2)));

    assertThatThrownBy(command::findMinima).isInstanceOf(FcnException.class);
  }

  @Test
  void minimaOfAnotherFitAreRefused() {
    List<LocalMinimum> foreign = afterMigrad(RATIO_FIT, start(3, 1)).findMinima();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> lower.withMinima(foreign).interval(p -> p[0]))
        .withMessageContaining("another function");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> afterMigrad(p -> square(p[0]), start(1)).withMinima(foreign).interval(p -> p[0]))
        .withMessageContaining("other parameters");
  }
}
