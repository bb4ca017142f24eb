package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.median;
import static org.jiterate.engine.Fits.migrad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.Engine;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;

/** Scores on NIST's fits. It prints them for whichever engine runs; docs/engine.md quotes them. */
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
    print(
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
    print(
        "MINOS is within 1%% on %d of %d intervals; median %.0f calls",
        right, rows.size(), median(calls));
    assumeOurs();
    assertThat(right).isEqualTo(rows.size());
    assertThat(median(calls)).isLessThanOrEqualTo(116);
  }

  @Test
  void hesseIsNoBetterAndNoWorseThanJminuits() {
    int alike = 0;
    List<Map<String, String>> rows = Reference.table("peers.tsv");
    for (Map<String, String> row : rows) {
      double expected = Double.parseDouble(row.get("jminuit_hesse_miss"));
      Score score = hesseScore(row.get("family"), row.get("case"));
      boolean same = Math.abs(score.miss() / expected - 1) < 0.06;
      alike += same ? 1 : 0;
      // A miss of several hundred per cent is noise, and depends on the last bit of each point.
      assertThat(same || Math.min(expected, score.miss()) > 1).as("%s: %s", row, score).isTrue();
      assertThat((double) score.calls())
          .isCloseTo(Double.parseDouble(row.get("jminuit_hesse_calls")), withinPercentage(8));
    }
    print("HESSE misses as recorded for JMinuit on %d of %d problems", alike, rows.size());
  }

  private record Score(double miss, int calls) {}

  private static Score hesseScore(String family, String name) {
    if (family.equals("valley")) {
      double[] shape =
          Arrays.stream(name.split("[(,)]")).skip(1).mapToDouble(Double::parseDouble).toArray();
      Valley valley = new Valley((int) shape[0], shape[1], shape[2], shape[3]);
      return hesseScore(valley, valley.start(), valley.exactErrors().orElseThrow());
    }
    NistFit fit = NistFit.named(name);
    FCNBase fcn = family.equals("noisy") ? fit.withNoise(1e-4) : fit;
    return hesseScore(fcn, fit.parametersAt(fit.minimum()), fit.exactErrors());
  }

  private static Score hesseScore(FCNBase fcn, MnUserParameters parameters, double[] exact) {
    MnUserParameterState state = new MnHesse().calculate(fcn, parameters);
    return new Score(Reference.miss(state.errors(), exact), state.nfcn());
  }

  private static void print(String format, Object... arguments) {
    System.out.println(Engine.name() + ": " + String.format(Locale.ROOT, format, arguments));
  }
}
