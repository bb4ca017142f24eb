package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.median;
import static org.jiterate.engine.Fits.migrad;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.jiterate.jminuit.Engine;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;

/** Scores on NIST's fits, which {@code -Dscores=true} prints for either engine. */
class NistScoresTest {
  @Test
  void migradFindsTheMinimumFromNistsStarts() {
    int solved = 0;
    int wronglyValid = 0;
    List<Integer> calls = new ArrayList<>();
    for (NistFit fit : NistFit.all()) {
      for (int number = 1; number <= 2; number++) {
        FunctionMinimum minimum =
            new MnMigrad(fit, fit.parametersAt(fit.start(number))).minimize(100_000);
        boolean near = minimum.fval() - fit.valueOf(fit.minimum()) < 0.01;
        solved += near ? 1 : 0;
        wronglyValid += !near && minimum.isValid() ? 1 : 0;
        calls.add(minimum.nfcn());
      }
    }
    Fits.printScore(
        "MIGRAD solves %d of %d starts and calls %d others valid; median %.0f calls",
        solved, calls.size(), wronglyValid, median(calls));
    assumeOurs();
    assertThat(solved).isGreaterThanOrEqualTo(45);
    assertThat(wronglyValid).isZero();
    assertThat(median(calls)).as("JMinuit 1.0.2 needs about 200").isLessThan(200);
  }

  @Test
  void minosFindsTheProfileIntervalsOfParameters() {
    int right = 0;
    List<Integer> calls = new ArrayList<>();
    List<Map<String, String>> rows =
        Reference.table("nist-profiles.tsv").stream()
            .filter(row -> row.get("observable").matches("b[0-9]"))
            .toList();
    for (Map<String, String> row : rows) {
      NistFit fit = NistFit.named(row.get("dataset"));
      MnMinos minos = new MnMinos(fit, migrad(fit, fit.parametersAt(fit.minimum())));
      double[] exact = {Double.parseDouble(row.get("lower")), Double.parseDouble(row.get("upper"))};
      try {
        MinosError error = minos.minos(row.get("observable").charAt(1) - '1');
        double miss = Reference.miss(new double[] {error.lower(), error.upper()}, exact);
        right += error.isValid() && miss < 0.01 ? 1 : 0;
        calls.add(error.nfcn());
      } catch (IndexOutOfBoundsException | AssertionError jminuitsFault) {
        assertThat(Engine.isOurs()).isFalse();
      }
    }
    Fits.printScore(
        "MINOS is within 1%% on %d of %d intervals; median %.0f calls",
        right, rows.size(), median(calls));
    assumeOurs();
    assertThat(right).isEqualTo(rows.size());
    assertThat(median(calls)).isLessThanOrEqualTo(116);
  }
}
