package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.testing.Fits.start;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.testing.Manual;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/lagrange.md, and compares their output with the page. */
class LagrangeManualTest {
  private static final String PAGE = "docs/lagrange.md";

  private final LagrangeInterval ratio;
  private final LagrangeScan scan;
  private final Map<String, LagrangeInterval> rates;
  private final LagrangeRegion region;

  LagrangeManualTest() {
    FCNBase fcn = p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]);
    MnUserParameters start = new MnUserParameters();
    start.add("a", 50, 1, 0, 1000);
    start.add("b", 30, 1, 0, 1000);
    MnMigrad migrad = new MnMigrad(fcn, start);
    migrad.setErrorDef(0.5);

    LagrangeCommand lagrange = new LagrangeCommand(fcn, migrad.minimize());
    LagrangeInterval ratio = lagrange.interval(p -> p[0] / p[1]);

    LagrangeScan scan = lagrange.scan(p -> p[0] / p[1], 4, 2, 0, -1, -1.5);

    Map<String, LagrangeInterval> rates =
        lagrange.intervals(Map.of("a", p -> p[0], "b", p -> p[1]), 1);

    LagrangeRegion region = lagrange.regionAtConfidence(p -> p[0] / p[1], p -> p[0] + p[1], 0.95);
    this.ratio = ratio;
    this.scan = scan;
    this.rates = rates;
    this.region = region;
  }

  /** Given the sum of the counts, the first is binomial, whatever the sum of the rates. */
  private static double binomialRise(double ratio) {
    double share = ratio / (1 + ratio);
    return 2 * (61 * Math.log(61 / (81 * share)) + 20 * Math.log(20 / (81 * (1 - share))));
  }

  private static String[] words(String text) {
    return text.replaceAll("\\d+ calls", "calls").strip().split("[\\s,:%]+", -1);
  }

  @Test
  void theExamplesAreTheOnesThatRunHere() throws IOException {
    String source = Files.readString(Path.of("src/test/java/org/jiterate/LagrangeManualTest.java"));

    assertThat(Manual.blocks(PAGE, "java"))
        .hasSize(4)
        .allSatisfy(example -> assertThat(source).containsIgnoringWhitespaces(example));
  }

  @Test
  void theyGiveTheBinomialProfile() {
    assertThat(binomialRise(ratio.value() + ratio.lower())).isCloseTo(1, within(1e-4));
    assertThat(binomialRise(ratio.value() + ratio.upper())).isCloseTo(1, within(1e-4));
    assertThat(scan.points())
        .allSatisfy(
            point ->
                assertThat(point.deltaChi2()).isCloseTo(binomialRise(point.value()), within(1e-4)));
    double upper = rates.get("b").upperEnd().value();
    assertThat(2 * (upper - 20 - 20 * Math.log(upper / 20))).isCloseTo(1, within(1e-3));
    assertThat(region.boundary())
        .hasSize(40)
        .allSatisfy(
            point -> {
              double ofSum = 2 * (point.second - 81 - 81 * Math.log(point.second / 81));
              assertThat(binomialRise(point.first) + ofSum).isCloseTo(5.991465, within(1e-3));
            });
  }

  @Test
  void thePageShowsWhatTheyPrint() throws IOException {
    String[] shown = words(String.join("", Manual.blocks(PAGE, "text")));
    String[] printed = words(ratio + "\n" + scan);

    assertThat(printed).as("%s%n%s", ratio, scan).hasSameSizeAs(shown);
    for (int i = 0; i < shown.length; i++) {
      if (shown[i].matches("[-+]?\\d+\\.\\d+")) {
        assertThat(Double.parseDouble(printed[i]))
            .isCloseTo(Double.parseDouble(shown[i]), withinPercentage(1));
      } else {
        assertThat(printed[i]).isEqualTo(shown[i]);
      }
    }
  }
}
