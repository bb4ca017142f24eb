package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.eval.Evaluator;
import org.jiterate.fit.Agreement;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Comparisons;
import org.jiterate.fit.HesseRun;
import org.jiterate.fit.Problem;
import org.jiterate.functions.CurvedValley;
import org.jiterate.functions.PoissonCounts;
import org.jiterate.functions.Quadratic;
import org.jiterate.functions.TestFunctions;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.Engine;
import org.jiterate.numeric.RaySearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTextTest {
  private static String text(Comparison comparison) {
    return ComparisonText.of(comparison, FitSummary.of(comparison), List.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"valley", "quadratic", "curved-valley", "polynomial", "poisson"})
  void iterateFindsTheExactErrors(String name) {
    Comparison comparison = compare(TestFunctions.named(name));
    assertThat(comparison.iterate().isAccurate()).isTrue();
    assertThat(comparison.rows())
        .allSatisfy(
            row -> assertThat(row.parameter().error()).isCloseTo(row.exact(), withinPercentage(1)));
    assertThat(text(comparison)).contains("exact error", Engine.name());
  }

  @Test
  void anExactParabolaDefeatsHesseButNotIterate() {
    Comparison comparison = compare(new Quadratic());
    assertThat(comparison.hesse().status()).isEqualTo(HesseRun.Status.FORCED);
    assertThat(comparison.trial().hesse().median()).isGreaterThan(50);
    assertThat(comparison.trial().iterate().quantile(0)).isCloseTo(5, within(0.01));
    assertThat(comparison.trial().iterate().quantile(1)).isCloseTo(5, within(0.01));
    assertThat(comparison.trial().calls()).isEqualTo(1000);
    assertThat(text(comparison)).contains("HESSE gave no covariance", "(forced matrix)");
  }

  @Test
  void bothAgreeOnALikelihood() {
    Comparison comparison = compare(new PoissonCounts());
    assertThat(comparison.rows())
        .allSatisfy(row -> assertThat(row.ratio()).isCloseTo(1, within(0.01)));
    assertThat(comparison.trial().hesse().median()).isCloseTo(5, within(0.2));
    assertThat(text(comparison)).contains("HESSE's errors agree");
  }

  @Test
  void aSummaryThatFailsOrFitsBadlyIsNeverCalledTrustworthy() {
    Comparison comparison = compare(new PoissonCounts());
    FitSummary summary = FitSummary.of(comparison);
    assertThat(Verdict.of(comparison, summary.withProbability(0.4)).get(0))
        .contains("can be trusted");
    Map.of(
            "NOT valid (call limit)", summary.withStatus("CALL_LIMIT", false),
            "POOR FIT", summary.withDiagnostic("FIT", Agreement.POOR.warning().orElseThrow()),
            "far too small",
                summary.withDiagnostic("FIT", Agreement.TOO_GOOD.warning().orElseThrow()))
        .forEach(
            (news, bad) -> {
              assertThat(Verdict.of(comparison, bad).get(0)).contains(news);
              assertThat(Verdict.of(comparison, bad)).noneMatch(s -> s.contains("can be trusted"));
            });
  }

  @Test
  void warnsWhenNoParabolaHolds() {
    assertThat(text(compare(new CurvedValley()))).contains("Lagrange interval");
  }

  /** The circle of radius √5 lies beyond x = 1 over the angle 2 acos(1/√5). */
  @Test
  void leavesOutTheDirectionsThatMeetALimitOrNaN() {
    double beyond = 1000 * Math.acos(1 / Math.sqrt(5)) / Math.PI;
    MnUserParameters limited = startAt(0, 0);
    limited.setUpperLimit(0, 1);
    Comparison atLimit =
        compare(
            p -> {
              assertThat(p[0]).isLessThanOrEqualTo(1);
              return p[0] * p[0] + 2 * p[1] * p[1];
            },
            limited);
    assertThat((double) atLimit.trial().count(RaySearch.End.AT_LIMIT))
        .isCloseTo(beyond, within(50.0));
    assertThat(text(atLimit)).contains("a limit comes first");
    Comparison atNaN =
        compare(p -> p[0] > 1 ? Double.NaN : p[0] * p[0] + 2 * p[1] * p[1], startAt(0, 0));
    assertThat((double) atNaN.trial().count(RaySearch.End.UNDEFINED))
        .isCloseTo(beyond, within(50.0));
    assertThat(atNaN.trial().iterate().median()).isCloseTo(5, within(0.01));
  }

  @Test
  void saysWhenNoDirectionReachesFive() {
    Comparison comparison = compare(p -> 1 - Math.exp(-p[0] * p[0] - p[1] * p[1]), startAt(0, 0));
    assertThat(comparison.trial().count(RaySearch.End.LEVEL)).isEqualTo(1000);
    assertThat(text(comparison)).contains("no prediction", "stays below 5");
  }

  @Test
  void testsTheOtherDirectionsBesideAFlatOne() {
    Comparison comparison =
        compare(p -> Math.pow(p[0] + p[1] - 3, 2) + Math.pow(p[2] - 3, 2), startAt(1, 1, 1));
    assertThat(comparison.trial().eigenvectors()).isEqualTo(2);
    assertThat(comparison.trial().iterate().median()).isCloseTo(5, within(0.01));
    assertThat(text(comparison))
        .contains("infinite", "errors of p0 and p1 CANNOT be trusted", "error of p2 stands");
    assertThat(Tables.errors(comparison, Optional.empty()).text().lines().skip(1))
        .extracting(line -> line.split(" +")[4])
        .containsExactly("NO", "NO", "yes");
  }

  @Test
  void copesWithNoFreeParameterAndWithNoResult() {
    MnUserParameters fixed = startAt(1);
    fixed.fix(0);
    assertThat(text(compare(p -> p[0] * p[0], fixed))).contains("fixed", "No parameter is free");
    Valley valley = new Valley();
    Problem starved = Comparisons.problem(valley).withIterate(new IterateCommand().withMaxCalls(5));
    assertThat(text(Comparisons.compare(starved, valley.start())))
        .contains("NOT ACCURATE to 2%, call limit");
  }

  @Test
  void threadsChangeNothingAndEveryStageReportsProgress() {
    Valley valley = new Valley(5, 3, 0.02, 0.03);
    MnUserParameters start = valley.start();
    Set<String> stages = new LinkedHashSet<>();
    Problem parallel =
        Comparisons.problem(valley)
            .withEvaluator(Evaluator.threads(3))
            .withListener(progress -> stages.add(progress.stage()));
    assertThat(FitSummary.of(Comparisons.compare(parallel, start)).toJson())
        .isEqualTo(FitSummary.of(compare(valley)).toJson());
    assertThat(stages).containsSubsequence("MIGRAD", "HESSE", "random directions");
    assertThat(start.error(0)).isEqualTo(0.1);
  }
}
