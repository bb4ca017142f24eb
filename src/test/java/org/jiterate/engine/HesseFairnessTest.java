package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.jminuit.Engine;
import org.jiterate.real.ErrorScore;
import org.jiterate.real.RealFit;
import org.jiterate.real.RealFits;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The engine's HESSE is the baseline of a comparison, and one that is worse than JMinuit's would
 * flatter ITERATE. On JMinuit these tests check the recorded figures instead.
 */
class HesseFairnessTest {
  private static final double RIGHT = 0.01;

  /** The misses are the worst of JMinuit 1.0.2's HESSE, from the same point and steps. */
  @ParameterizedTest
  @CsvSource({
    "hera, 0.37",
    "sbottom, 0.0004",
    "planets, 0.47",
    "supernovae, 0.048",
    "upsilon, 0.12",
    "football, 0.0033"
  })
  @Slow
  void missesARealFitByAtMostTwiceAsMuchAsJminuit(String name, double jminuitsMiss) {
    RealFit fit = RealFits.named(name);
    MnUserParameters minimum = fit.parametersAt(fit.minimum().values());
    fit.starts().stream()
        .filter(start -> Double.isFinite(start.lower()))
        .forEach(start -> minimum.removeLimits(start.name()));

    MnUserParameterState state = new MnHesse().calculate(fit.fcn(), minimum);
    ErrorScore score = ErrorScore.of(fit, state::error, state.hasCovariance(), state.nfcn());
    Fits.printScore("HESSE misses %s by %s", name, score);
    if (Engine.isOurs()) {
      assertThat(score.worstMiss()).isLessThanOrEqualTo(Math.max(RIGHT, 2 * jminuitsMiss));
    } else {
      assertThat(score.worstMiss()).isCloseTo(jminuitsMiss, withinPercentage(10));
    }
  }

  @Test
  void getsAsManyOfNistsSmoothFitsRightAsJminuit() {
    List<Map<String, String>> rows =
        Reference.table("peers.tsv").stream()
            .filter(row -> row.get("family").equals("smooth"))
            .toList();
    long right = rows.stream().filter(row -> miss(NistFit.named(row.get("case"))) < RIGHT).count();
    long jminuits =
        rows.stream()
            .filter(row -> Double.parseDouble(row.get("jminuit_hesse_miss")) < RIGHT)
            .count();
    Fits.printScore("HESSE is within 1%% on %d of %d fits", right, rows.size());
    assertThat(right).isGreaterThanOrEqualTo(jminuits);
  }

  private static double miss(NistFit fit) {
    MnUserParameterState state = new MnHesse().calculate(fit, fit.parametersAt(fit.minimum()));
    return Reference.miss(state.errors(), fit.exactErrors());
  }
}
