package org.jiterate.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TestFunctionsTest {
  @ParameterizedTest
  @MethodSource("org.jiterate.functions.TestFunctions#names")
  void eachCanBeMadeFromItsNameOrItsClass(String name) throws ReflectiveOperationException {
    TestFunction function = TestFunctions.named(name);
    double[] start = startOf(function);
    double value = function.valueOf(start);
    assertThat(value).isFinite();
    assertThat(start).isEqualTo(startOf(function));
    assertThat(TestFunctions.named(function.name()).valueOf(start)).isEqualTo(value);
    assertThat(function.getClass().getConstructor().newInstance().valueOf(start)).isEqualTo(value);
  }

  @Test
  void readsAValleyHoweverItIsTyped() {
    assertThat(TestFunctions.named(" Valley(40, 8.0, 2e-2, .03) ").name())
        .isEqualTo("valley(40,8,0.02,0.03)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vally                   | choose valley, quadratic
          valley(16,6)            | four numbers
          valley(16,6,0,0         | four numbers
          valley(16.5,6,0,0)      | a whole n
          valley(16,NaN,0,0)      | four numbers
          valley(2,6,0,0)         | 3 to 1000 parameters
          valley(99999999,6,0,0)  | 3 to 1000 parameters
          valley(16,400,0,0)      | 0 to 40 decades
          valley(16,6,1e999,0)    | finite bend
          valley(16,6,0,-1)       | at least 0
          """)
  void saysWhatIsWrongWithAName(String name, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TestFunctions.named(name))
        .withMessageContaining(message);
  }

  private static double[] startOf(TestFunction function) {
    return States.parameters(function.start()).stream().mapToDouble(Parameter::value).toArray();
  }
}
