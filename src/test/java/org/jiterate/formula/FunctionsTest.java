package org.jiterate.formula;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionsTest {
  private static Map<String, List<String[]>> references;

  @BeforeAll
  static void readReferences() throws IOException {
    try (InputStream in = FunctionsTest.class.getResourceAsStream("function-values.csv")) {
      references =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.startsWith("#"))
              .map(line -> line.split(","))
              .collect(groupingBy(row -> row[0]));
    }
  }

  /**
   * The bounds are in units of the last place. Those of Math's functions are what Java promises.
   */
  @ParameterizedTest
  @CsvSource({
    "sqrt mod, 0.501, 0.4",
    "sin cos tan asin acos atan exp expm1 log log10 log1p cbrt hypot pow, 1, 0.5",
    "cot log2 atan2 sinh cosh tanh, 2.5, 0.8",
    "acosh atanh lgamma, 6, 1.2",
    "asinh gamma erfcx breitwigner, 12, 2.5",
    "erf, 20, 3",
    "erfc, 64, 8"
  })
  void agreesWithHighPrecision(String names, double largest, double rms) {
    for (String name : names.split(" ")) {
      double sumOfSquares = 0;
      for (String[] row : references.get(name)) {
        double error = errorInUlps(row);
        assertThat(error).as(String.join(",", row)).isLessThanOrEqualTo(largest);
        sumOfSquares += error * error;
      }
      assertThat(Math.sqrt(sumOfSquares / references.get(name).size())).as(name).isLessThan(rms);
    }
  }

  /** In a Gaussian tail, one rounding of (x − mean)/sigma changes the value by |log value| ulps. */
  @ParameterizedTest
  @ValueSource(strings = {"gauss", "voigt", "crystalball", "expgauss"})
  void aShapeAgreesWithHighPrecisionFarIntoItsTails(String name) {
    for (String[] row : references.get(name)) {
      double depth = Math.abs(Math.log(Double.parseDouble(row[1]) + Double.MIN_VALUE));
      assertThat(errorInUlps(row)).as(String.join(",", row)).isLessThan(8 * (1 + depth));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          voigt(3,1,2,0)              | gauss(3,1,2)
          voigt(3,1,0,2)              | breitwigner(3,1,2)
          voigt(3,1,-2,-1)            | voigt(3,1,2,1)
          breitwigner(2,1,-2)         | breitwigner(1,1,2)/2
          gauss(3,1,-2)               | gauss(3,1,2)
          crystalball(-3,1,-2,50,2)   | gauss(-3,1,2)
          expgauss(3,1,2,0)           | gauss(3,1,2)
          expgauss(3,1,0,2)           | exp(-1)/2
          expgauss(-1,1,0,-2)         | exp(-1)/2
          """)
  void aShapeHasItsLimits(String shape, String limit) {
    assertThat(value(shape)).isCloseTo(value(limit), withinPercentage(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0         | abs(lgamma(1)); abs(lgamma(2)); acosh(1); erf(0); erfc(1/0); erfc(1e100)
          0         | gamma(-201.5); floor(0.9); abs(-0); max(0,-0); log(1); acos(1); exp(-1/0)
          -0.0      | erf(-0); asinh(-0); atanh(-0); gamma(-200.5); ceil(-0.9); sign(-0); min(0,-0)
          1         | gamma(1); gamma(2); erf(1/0); erfc(0); tanh(1/0); sign(1e-320); 0^0; mod(1,1/0)
          -1        | erf(-1/0); expm1(-1/0); sign(-1/0); floor(-1e-320); mod(-7,3)
          2         | erfc(-1/0); erfc(-1e200); abs(-2); ceil(1.1); log2(4)
          479001600 | gamma(13)
          Infinity  | gamma(0); gamma(1e-320); gamma(171.7); gamma(1e300); gamma(1/0); cot(0)
          Infinity  | lgamma(0); lgamma(-0); lgamma(-3); lgamma(-1e300); lgamma(1/0); lgamma(-1/0)
          Infinity  | lgamma(1e306); asinh(1/0); acosh(1/0); atanh(1); cosh(-1/0); hypot(1/0,0/0)
          -Infinity | gamma(-0); gamma(-1e-320); asinh(-1/0); atanh(-1); log(0); log2(0); log1p(-1)
          NaN       | gamma(-1); gamma(-30); gamma(-1e300); gamma(-1/0); (-8)^(1/3); mod(1,0)
          NaN       | acosh(0.5); acosh(-1e9); acosh(-1e200); atanh(1.1); atanh(-1/0); asin(1.1)
          0         | erfcx(1/0); voigt(1/0,0,1,1); expgauss(1/0,0,1,1); expgauss(-1/0,0,1,1)
          Infinity  | erfcx(-27); erfcx(-1/0)
          NaN       | crystalball(0,0,1,1,1); crystalball(0,0,1,0,2); gauss(0,0,0)
          NaN       | sqrt(-1); log(-1); log1p(-2); sin(1/0); cot(1/0)
          """)
  void givesExactValuesAndLimits(double expected, String formulas) {
    for (String text : formulas.split(";")) {
      assertThat(Double.valueOf(value(text))).as(text).isEqualTo(Double.valueOf(expected));
    }
  }

  @Test
  void aliasesAreTheirFunctions() {
    Map.of(
            "arcsin", "asin", "arccos", "acos", "arctan", "atan", "ln", "log", "alog", "log",
            "alog10", "log10", "signum", "sign")
        .forEach((alias, name) -> assertThat(call(alias, 0.3)).isEqualTo(call(name, 0.3)));
  }

  @Test
  void everyFunctionPassesNanOn() {
    Functions.table()
        .forEach(
            (name, step) -> {
              String text = name + "(0/0" + ", 2".repeat(step.arity() - 1) + ")";
              if (!name.equals("pdf")) {
                assertThat(value(text)).as(text).isNaN();
              }
            });
  }

  /** Stored checkpoints hold these bits. */
  @Test
  void keepsHipparchusWhereItIsRight() {
    assertSameBits("asinh", FastMath::asinh, -100, 100);
    assertSameBits("acosh", FastMath::acosh, 1.05, 100);
    assertSameBits("erf", Erf::erf, -7, 7);
    assertSameBits("erfc", Erf::erfc, -7, 6);
    assertSameBits("gamma", Gamma::gamma, -20, 31.5);
    assertSameBits("gamma", Gamma::gamma, 128, 141.7);
    assertSameBits("lgamma", Gamma::logGamma, 0, 200);
  }

  private static void assertSameBits(
      String name, DoubleUnaryOperator library, double low, double high) {
    for (double x : new Random(1).doubles(200, low, high).toArray()) {
      assertThat(call(name, x)).as("%s(%s)", name, x).isEqualTo(library.applyAsDouble(x));
    }
  }

  private static double errorInUlps(String[] row) {
    double[] arguments = Arrays.stream(row).skip(2).mapToDouble(Double::parseDouble).toArray();
    double actual = call(row[0], arguments);
    double expected = Double.parseDouble(row[1]);
    if (!Double.isFinite(actual) || !Double.isFinite(expected)) {
      return actual == expected ? 0 : Double.POSITIVE_INFINITY;
    }
    boolean isAbsoluteNearZeros = row[0].equals("lgamma") && arguments[0] < -2;
    double ulp = Math.ulp(isAbsoluteNearZeros ? Math.max(1, Math.abs(expected)) : expected);
    BigDecimal error = new BigDecimal(actual).subtract(new BigDecimal(row[1])).abs();
    return error.divide(new BigDecimal(ulp), MathContext.DECIMAL64).doubleValue();
  }

  private static double call(String name, double... arguments) {
    List<String> names = List.of("a", "b", "c", "d", "f").subList(0, arguments.length);
    return Formula.parse(name + names, names).applyAsDouble(arguments);
  }

  private static double value(String text) {
    return Formula.parse(text, List.of()).applyAsDouble(new double[0]);
  }
}
