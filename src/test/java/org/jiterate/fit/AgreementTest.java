package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.jiterate.data.JointCost;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgreementTest {
  @ParameterizedTest
  @CsvSource({
    "0.0009, NaN, false, POOR",
    "0.0011, NaN, false, PLAUSIBLE",
    "0.9989, NaN, false, PLAUSIBLE",
    "0.9991, NaN, false, TOO_GOOD",
    "0.9991, NaN, true, PLAUSIBLE",
    "NaN, 0.0009, false, POOR",
    "NaN, NaN, false, PLAUSIBLE"
  })
  void warnsOfOneFitInAThousandOnEitherSide(
      double probability, double ofHistogram, boolean scaled, Agreement expected) {
    Agreement found = Agreement.of(new JointCost.Goodness(1, 1, probability, ofHistogram), scaled);
    assertThat(found).isEqualTo(expected);
    assertThat(found.warning().isEmpty()).isEqualTo(expected == Agreement.PLAUSIBLE);
  }
}
