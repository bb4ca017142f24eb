package org.jiterate.jminuit;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.freehep.math.minuit.MnUserParameters;
import org.junit.jupiter.api.Test;

class MembersTest {
  @Test
  void missingMemberIsNamedWithTheSupportedVersion() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Members.get(new MnUserParameters(), "theAbsent"))
        .withMessageContainingAll("MnUserParameters", "theAbsent", "JMinuit 1.0.2");
  }
}
