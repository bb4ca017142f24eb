package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeStatus.FOUND;
import static org.jiterate.LagrangeStatus.OUT_OF_CALLS;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.Evaluator;
import org.jiterate.functions.Valley;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a search costs, how it shares a call limit, and what else its calls give. */
class LagrangeCallsTest {
  /** Half of χ² = 9 + (a − 1)² and 9 + (a + 1)², for an error definition of 0.5. */
  private static final class TwoExperiments implements SumFcn {
    @Override
    public List<Term> terms() {
      return List.of(new Term("second", 10), new Term("first", 10));
    }

    @Override
    public double[] termValues(double[] p) {
      return new double[] {(9 + square(p[0] + 1)) / 2, (9 + square(p[0] - 1)) / 2};
    }
  }

  @Test
  void everyPointHasTheRiseOfEachTermAtNoFurtherCall() {
    SumFcn fcn = new TwoExperiments();
    IterateResult hessian = new IterateCommand().withErrorDef(0.5).run(fcn, start(0));
    LagrangeCommand command = new LagrangeCommand(fcn, hessian);
    List<LagrangePoint> points = new ArrayList<>(command.scanTo(p -> p[0], 4).points());
    points.addAll(command.scan(p -> p[0], 0, 2).points());

    for (LagrangePoint point : points) {
      double a = point.value();
      assertThat(point.termRises().keySet()).containsExactly("second", "first");
      assertThat(point.termRises().get("first")).isCloseTo(a * a - 2 * a, within(1e-6));
      assertThat(point.termRises().get("first") + point.termRises().get("second"))
          .isCloseTo(point.deltaChi2(), within(1e-12));
    }
    assertThat(command.interval(p -> p[0]).calls())
        .isEqualTo(new LagrangeCommand(fcn::valueOf, hessian).interval(p -> p[0]).calls());
  }

  @Test
  void withoutTermsTheMessageSaysWhy() {
    SumFcn fcn = new TwoExperiments();
    Evaluator valuesOnly =
        given ->
            batch ->
                IntStream.range(0, batch.size())
                    .forEach(i -> batch.putValue(i, given.valueOf(batch.point(i))));

    assertThatIllegalStateException()
        .isThrownBy(
            () -> afterMigrad(RATIO_FIT, start(3, 1)).interval(p -> p[0]).upperEnd().termRises())
        .withMessageContaining("SumFcn");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                afterMigrad(fcn, start(0))
                    .withEvaluator(valuesOnly)
                    .interval(p -> p[0])
                    .upperEnd()
                    .termRises())
        .withMessageContaining("evaluator");
  }

  @Test
  void theLastCallIsAtTheMinimum() {
    AtomicReference<double[]> last = new AtomicReference<>();
    FCNBase stateful =
        p -> {
          last.set(p.clone());
          return RATIO_FIT.valueOf(p);
        };
    IterateResult hessian = new IterateCommand().run(RATIO_FIT, start(3, 1));
    LagrangeCommand command = new LagrangeCommand(stateful, hessian);
    List<Consumer<LagrangeCommand>> questions =
        List.of(
            c -> c.interval(p -> p[0] / p[1]),
            c -> c.withMaxCalls(17).interval(p -> p[0] / p[1]),
            c -> c.withThreads(2, () -> RATIO_FIT).scanTo(p -> p[0], 4),
            c -> c.region(p -> p[0], p -> p[1], 1, 4),
            LagrangeCommand::findMinima);

    for (Consumer<LagrangeCommand> question : questions) {
      last.set(null);
      question.accept(command);
      assertThat(last.get()).containsExactly(hessian.values());
    }
  }

  /** The valley bends sharply on one side only, which makes that end far dearer. */
  @ParameterizedTest
  @CsvSource({"1", "-1"})
  void eachEndGetsItsShareOfACallLimitAndWhatTheOtherLeaves(double hardSide) {
    FCNBase fcn =
        p -> square(p[0]) + square(p[1] - 100 * Math.pow(Math.max(0, hardSide * p[0] - 0.3), 3));
    LagrangeCommand command = new LagrangeCommand(fcn, new IterateCommand().run(fcn, start(0, 0)));
    LagrangeInterval unlimited = command.interval(p -> p[0]);
    LagrangeInterval tight = command.withMaxCalls(70).interval(p -> p[0]);
    LagrangeInterval enough = command.withMaxCalls(unlimited.calls()).interval(p -> p[0]);

    assertThat((hardSide > 0 ? tight.lowerEnd() : tight.upperEnd()).status()).isEqualTo(FOUND);
    assertThat((hardSide > 0 ? tight.upperEnd() : tight.lowerEnd()).status())
        .isEqualTo(OUT_OF_CALLS);
    assertThat(enough.lower()).isEqualTo(unlimited.lower()).isCloseTo(-1, within(1e-4));
    assertThat(enough.upper()).isEqualTo(unlimited.upper()).isCloseTo(1, within(1e-4));
  }

  /**
   * Fortran MINUIT's MINOS succeeds within these limits on synthetic peaks over a straight line.
   */
  @ParameterizedTest
  @CsvSource({"1, 100", "4, 300"})
  void easyEndsCostNoMoreThanMinos(int peaks, int limit) {
    MnUserParameters start = new MnUserParameters();
    start.add("b0", 8, 1);
    start.add("b1", -0.2 / peaks, 0.1);
    for (int k = 0; k < peaks; k++) {
      start.add("height" + k, 15, 1);
      start.add("mean" + k, 4.5 + 10 * k, 0.1);
      start.add("sigma" + k, 1, 0.1);
    }
    FCNBase fcn =
        p -> {
          double chi2 = 0;
          for (int i = 1; i <= 40 * peaks; i++) {
            double x = i / 4.0;
            double miss = p[0] + p[1] * x - (10 - 0.3 * x / peaks + 2 * Math.sin(7.3 * i * i));
            for (int k = 0; k < peaks; k++) {
              miss +=
                  peak(x, p[2 + 3 * k], p[3 + 3 * k], p[4 + 3 * k]) - peak(x, 20, 5 + 10 * k, 0.8);
            }
            chi2 += square(miss / 1.5);
          }
          return chi2;
        };
    LagrangeCommand command = afterMigrad(fcn, start);
    command.scan(p -> p[0], 0);

    for (int i : IntStream.range(0, 2 + 3 * peaks).toArray()) {
      LagrangeInterval interval = command.withMaxCalls(limit).interval(p -> p[i]);
      assertThat(interval.isValid()).as("%s", interval).isTrue();
    }
  }

  private static double peak(double x, double height, double mean, double sigma) {
    return height * Math.exp(-square((x - mean) / sigma) / 2);
  }

  /** To second order in the bend, it shifts both ends alike and leaves the width 2σ. */
  @Test
  void aHundredParametersCostAFewGradientsAnEnd() {
    Valley valley = new Valley(100, 3, 0.02, 0);
    LagrangeCommand command =
        new LagrangeCommand(valley, new IterateCommand().run(valley, valley.start()));

    for (int i : new int[] {0, 50}) {
      LagrangeInterval interval = command.interval(p -> p[i]);
      assertThat((interval.upper() - interval.lower()) / 2 / valley.exactErrors().orElseThrow()[i])
          .isCloseTo(1, within(0.001));
      assertThat(valley.valueOf(interval.upperEnd().parameters())).isCloseTo(1201, within(1e-3));
      assertThat(interval.calls()).isLessThanOrEqualTo(1000);
    }
  }
}
