package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.junit.jupiter.api.Test;

/** One measurement, 1 ± 2, of the parameter a. */
class UpperLimitTest {
  private static final String TABLE = "x,y,sigma\n1,1,2\n";
  private static final double QUANTILE_AT_95 = 1.644854;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Predictions ask(String model, double lower, double upper, String name) {
    Parameter a = new Parameter("a", 2.5, 0.1, lower, upper, Parameter.Kind.VARIABLE);
    RangeRequest request = new RangeRequest(false, OptionalDouble.empty(), List.of(name));
    return TableFits.fit(TableFits.sets(model, TABLE), List.of(a), request).predictions();
  }

  private static UpperLimit limit(String model, double lower, double upper) {
    return ask(model, lower, upper, "a").upperLimits().get(0);
  }

  @Test
  void itIsOneSidedAndAt95PercentByDefault() {
    Predictions found = ask("a", -INFINITY, INFINITY, "a");
    UpperLimit limit = found.upperLimits().get(0);
    assertThat(limit.limit()).isCloseTo(1 + 2 * QUANTILE_AT_95, within(0.005));
    assertThat(limit.describe()).isEqualTo("Upper limit: a < 4.29 at 95% confidence.");
    assertThat(found.methods())
        .singleElement()
        .asString()
        .contains("One-sided", "profile likelihood", "asymptotic");
  }

  /** With a ≥ 2, χ² rises from 1/4. */
  @Test
  void itIsMeasuredFromTheBestValueThatTheLimitsAllow() {
    double root = Math.sqrt(0.25 + QUANTILE_AT_95 * QUANTILE_AT_95);
    assertThat(limit("a", 2, INFINITY).limit()).isCloseTo(1 + 2 * root, within(0.005));
  }

  @Test
  void aDeclaredLimitIsNotPassedOffAsAResult() {
    assertThat(limit("a", 0, 3).describe()).startsWith("The data set no upper limit on a");
  }

  /** The model is below 2 for any a, so χ² stays below 1/4. */
  @Test
  void aModelThatSaturatesHasNone() {
    UpperLimit limit = limit("2*tanh(a)", -INFINITY, INFINITY);
    assertThat(limit.limit()).isEqualTo(INFINITY);
    assertThat(limit.describe()).startsWith("The data set no upper limit on a");
  }

  @Test
  void anUnknownNameIsRefused() {
    assertThatThrownBy(() -> ask("a", 0, INFINITY, "s"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--upper-limit 's': there is no such free parameter or observable");
  }
}
