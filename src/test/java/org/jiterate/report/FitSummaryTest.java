package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.fit.Comparisons.startAt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.jminuit.Engine;
import org.junit.jupiter.api.Test;

class FitSummaryTest {
  /** The covariance of p0 and p2 is [[1, 1], [1, 2]]. */
  private static final FCNBase FCN = p -> Math.pow(p[0] - 1, 2) + Math.pow(p[2] - p[0], 2);

  @Test
  void writesTheSameFieldsWithAndWithoutIterate() throws IOException {
    MnUserParameters start = startAt(0, 7, 0);
    start.fix(1);
    FitSummary ofIterate = FitSummary.of("t", new IterateCommand().run(FCN, start));
    FitSummary ofMigrad =
        FitSummary.of("t", new MnMigrad(FCN, start, 2).minimize().userState(), 1, true);
    for (FitSummary summary : new FitSummary[] {ofIterate, ofMigrad}) {
      JsonNode json = parse(summary);
      assertThat(json.at("/formatVersion").intValue()).isEqualTo(1);
      assertThat(json.at("/engine").textValue()).isEqualTo(Engine.name());
      assertThat(json.at("/status").textValue()).isEqualTo("CONVERGED");
      assertThat(json.at("/parameters/2/name").textValue()).isEqualTo("p2");
      assertThat(json.at("/parameters/2/value").doubleValue()).isCloseTo(1, within(1e-3));
      assertThat(json.at("/parameters/2/error").doubleValue())
          .isCloseTo(Math.sqrt(2), within(1e-3));
      assertThat(json.at("/parameters/1/error").toString()).isEqualTo("0.0");
      assertThat(json.at("/parameters/1/fixed").booleanValue()).isTrue();
      assertThat(json.at("/covariance/1/0").doubleValue()).isCloseTo(1, within(1e-3));
      assertThat(json.at("/diagnostics").isArray() && json.at("/observables").isArray()).isTrue();
    }
  }

  @Test
  void writesNullForWhatIsNotFinite() throws IOException {
    JsonNode json =
        parse(
            FitSummary.of("t", new IterateCommand().run(p -> p[1] * p[1], startAt(0, 0)))
                .withObservable("x", Double.NaN, Double.POSITIVE_INFINITY));
    assertThat(json.at("/valid").booleanValue()).isFalse();
    assertThat(json.at("/parameters/0/error").isNull()).isTrue();
    assertThat(json.at("/covariance").isNull()).isTrue();
    assertThat(json.at("/observables/0/value").isNull()).isTrue();
    assertThat(json.at("/diagnostics/0/kind").textValue()).isEqualTo("FLAT_DIRECTION");
    assertThat(json.at("/diagnostics/0/parameters/0").textValue()).isEqualTo("p0");
  }

  @Test
  void keepsAnyNameInAscii() throws IOException {
    String name = "\"μ\\\n质量𝔸\u001b";
    FitSummary summary = FitSummary.of(name, new IterateCommand().run(FCN, startAt(0, 0, 0)));
    assertThat(summary.toJson()).matches("[ -~\n]*");
    assertThat(parse(summary).at("/title").textValue()).isEqualTo(name);
  }

  @Test
  void addsALagrangeIntervalToItsObservable() throws IOException {
    MnUserParameters start = startAt(0, 7, 0);
    start.fix(1);
    IterateResult result = new IterateCommand().run(FCN, start);
    LagrangeInterval interval =
        new LagrangeCommand(FCN, result).interval(p -> Math.exp(p[0] - 1), 4);
    JsonNode json =
        parse(FitSummary.of("t", result).withInterval("growth", interval)).at("/observables/0");
    assertThat(json.at("/error").doubleValue()).isCloseTo(1, within(0.05));
    assertThat(json.at("/intervals/0/lower").doubleValue()).isCloseTo(Math.expm1(-2), within(0.01));
    assertThat(json.at("/intervals/0/upper").doubleValue()).isCloseTo(Math.expm1(2), within(0.01));
    assertThat(json.at("/intervals/0/upperStatus").textValue()).isEqualTo("FOUND");
  }

  private static JsonNode parse(FitSummary summary) throws IOException {
    return new ObjectMapper().readTree(summary.toJson());
  }
}
