package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of the shapes that public data have. The results are from iminuit or from 50 digits. */
class PublicTablesTest {
  private static final String LINE = "--model a+b*x --start a=1,b=1";

  private static Invocation fit(String file, String options) {
    return Invocation.of(
        "fit '%s' %s".formatted(Reference.tablesFile(file), options.replace("LINE", LINE)));
  }

  /** Allows for the last digit given, and for a share of the error. */
  private static void assertDigits(double found, BigDecimal given, double slack) {
    assertThat(found).isCloseTo(given.doubleValue(), within(given.ulp().doubleValue() + slack));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          comment-header.dat     | LINE --y I                             | b   | 0.0970   | 0.0032
          cross-section.csv      | LINE                                   | b   | 2.9908   | 0.04629
          cross-section-stat.csv | LINE                                   | b   | 2.9908   | 0.04629
          rapidity.csv           | --model a+b*y                          | b   | 2.9908   | 0.04629
          position.csv           | --model x0+v*t                         | v   | 2.9908   |
          millivolts.csv         | LINE                                   | b   | 2.9908   | 0.04629
          stat-sys.csv           | LINE                                   | b   | 2.9908   | 0.1035
          asymmetric.csv         | LINE                                   | b   | 2.9914   | 0.0782
          hepdata-blocks.csv     | LINE --block 1                         | b   | -1.6935  | 0.2463
          hash-index.txt         | LINE --x 3 --y 2                       | b   | 3.786    | 0.268
          label-prefix.xy        | LINE --y 2                             | b   | 18.93    | 1.34
          ipac-three.tbl         | LINE --y V                             | b   | 18.93    | 1.34
          ipac.tbl               | LINE --y flux                          | b   | 18.93    | 0.9258
          y-and-value.csv        | LINE --y value                         | b   | -0.41008 | 0.006172
          two-blocks.dat         | LINE --block 2                         | b   | 56.79    | 4.019
          number-preamble.txt    | LINE                                   | b   | 18.93    | 0.9258
          one-column.txt         | --cost poisson --model a*exp(-x/t)     | t   | 6.3448   | 0.2881
          spectrum.spe           | --cost poisson --model a*exp(-x/t)     | a   | 195.18   | 8.352
          hidden-row.xlsx        | LINE                                   | b   | 1.99     | 0.06325
          hepdata-percent-label.csv | LINE                                | b   | 1.99     | 0.114
          hepdata-overflow.csv   | LINE --range 0:4.5                     | b   | 1.94     | 0.08944
          hepdata-description.csv | LINE                                  | b   | 1.99     | 0.06325
          both-errors.csv        | --model a+b*t                          | b   | 2.9933   | 0.1461
          pearson-york.csv       | LINE                                   | b   | -0.48053 | 0.05758
          empty-bins.csv | --cost poisson --model a*exp(-((x-m)/s)^2/2)   | a   | 23.499   | 3.516
          empty-bins.csv | --cost poisson --model a*exp(-((x-m)/s)^2/2)   | m   | 5.7463   | 0.139
          efficiency.csv | --cost binomial --y pass --trials total --model 1/(1+exp(-(x-m)/w)) | m | 29.871 | 0.448
          efficiency.csv | --cost binomial --model 1/(1+exp(-(pt-m)/w))   | w   | 3.2034   | 0.250
          lifetimes.csv | --cost unbinned --range 0:5 --model exp(-x/tau) | tau | 2.1043   | 0.165
          cross-section.csv      | LINE --range 2:6                       | b   | 2.9947   | 0.09487
          cross-section.csv      | LINE --constrain a=2.5:0.1             | b   | 2.9313   | 0.02654
          sine.csv           | --model a*sin(w*x+p) --start a=1,w=1,p=0   | w   | 0.49984  | 0.0011
          timestamps.csv     | --model a+b*(x-1.7e9)+c*(x-1.7e9)^2        | c   | -3.2315e-5 | 1.275e-6
          timestamps-exact.csv   | LINE                                   | a   | -1.000000e9 |
          timestamps-exact.csv   | LINE                                   | b   | 1.000000 |
          years.csv          | --model a*exp(b*(x-2010)) --start a=1,b=0.01 | b | 0.30089  | 0.00107
          large-factorial.csv | --model exp(x*log(m)-m)/gamma(x+1) --start m=140 | m | 150.02 | 0.469
          """)
  void findsTheValueAndItsError(
      String file, String options, String name, BigDecimal value, BigDecimal error) {
    JsonNode parameter =
        fit(file, options + " --json")
            .succeeded()
            .json()
            .get("parameters")
            .valueStream()
            .filter(entry -> entry.get("name").asText().equals(name))
            .findFirst()
            .orElseThrow();
    assertDigits(
        parameter.get("value").asDouble(), value, error == null ? 0 : error.doubleValue() / 100);
    if (error != null) {
      assertDigits(parameter.get("error").asDouble(), error, error.doubleValue() / 1000);
    }
    assertThat(parameter.get("accurate").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "comment-header.dat, '--y I, or --y T'",
    "rapidity.csv, --x y --y 2",
    "hash-index.txt, --x Time --y Temp",
    "label-prefix.xy, '--y 2, or --y transmission'",
    "ipac-three.tbl, '--y V, or --y B'",
    "y-and-value.csv, '--y y, or --y value'",
    "two-blocks.dat, --block 2 for 'fast branch'",
    "hepdata-blocks.csv, --block 2 for 'RE P P --> Z'"
  })
  void asks(String file, String options) {
    Invocation fit = fit(file, LINE);
    assertThat(fit.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(fit.err()).contains(options);
  }

  @Test
  void countsAShiftOnTheSideToWhichItPoints() {
    assertThat(fit("hepdata-one-side.csv", "LINE --json").number("/data/chi2"))
        .isCloseTo(1.2272, within(1e-4));
  }

  @Test
  void givesAGoodnessOfFitWhereThereIsOne() {
    Invocation counts =
        fit("empty-bins.csv", "--json --cost poisson --model a*exp(-((x-m)/s)^2/2)");
    assertThat(counts.number("/data/chi2")).isCloseTo(5.905, within(1e-3));
    Invocation events =
        fit("lifetimes.csv", "--json --cost unbinned --range 0:5 --model exp(-x/tau)");
    assertThat(events.number("/data/points")).isEqualTo(449);
    assertThat(events.json().at("/data/chi2").isNull()).isTrue();
  }

  @Test
  void namesTheAliasesOfASine() {
    // The samples are 1 apart, so w and 2π ± w fit alike.
    assertThat(fit("sine.csv", "--model a*sin(w*x+p) --start a=1,w=1,p=0").out())
        .containsPattern("equally low.*w = -?(6.783|5.783)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          timestamps.csv | --model a+b*x+c*x^2                            | 2 | -3.2315e-5 | 1.275e-6
          years.csv | --model a*exp(b*x) --start a=1,b=0.01 --observable b | 1 | 0.30089    | 0.00107
          """)
  void isRightFarFromZeroOrSaysToSubtractAnOffset(
      String file, String options, int index, double value, double error) {
    Invocation fit = fit(file, options + " --json");
    assertThat(fit.out()).doesNotContain("POOR FIT", "does not depend");
    if (fit.code() == 0) {
      assertThat(fit.ofParameters("value")[index]).isCloseTo(value, within(error / 20));
      assertThat(fit.ofParameters("error")[index]).isCloseTo(error, within(error / 20));
    } else {
      assertThat(fit.out()).contains("Subtract an offset from x");
    }
  }

  private static double end(Invocation fit, int observable, String side) {
    String path = "/observables/" + observable;
    return fit.number(path + "/value") + fit.number(path + "/intervals/0/" + side);
  }

  @Test
  void findsTheIntervalOfAKink() {
    Invocation fit =
        fit(
            "broken-line.csv",
            "--json --model a+b*x+c*max(0,x-k) --start a=1,b=0,c=1,k=4.5 --intervals");
    assertThat(fit.number("/data/chi2")).isCloseTo(4.664, within(2e-3));
    assertThat(fit.ofParameters("value")[3]).isCloseTo(5, within(2e-3));
    assertThat(end(fit, 3, "lower")).isCloseTo(4.748, within(2e-3));
    assertThat(end(fit, 3, "upper")).isCloseTo(5.304, within(2e-3));
  }

  @Test
  void findsTheIntervalOfASlopeThatIsFittedAsItsLogarithm() {
    Invocation fit = fit("log-slope.csv", "--json --model exp(t)*x+c --observable exp(t)");
    assertThat(end(fit, 0, "upper")).isCloseTo(0.45721, within(1e-3));
  }
}
