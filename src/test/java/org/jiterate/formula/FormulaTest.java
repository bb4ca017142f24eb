package org.jiterate.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.jiterate.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static final List<String> NAMES = List.of("x", "beta", "gamma", "Time (s)", "σ", "", "");
  private static final double[] VALUES = {2, 3, 5, 7, 11, 0, 0};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1+2*3-4/8                | 6.5
          8/4/2 - 1 - 1            | -1
          2^3^2                    | 512
          2**3**2                  | 512
          -x^2                     | -4
          -x**2*3                  | -12
          2^-x                     | 0.25
          2^-x*3                   | 0.75
          2^-x^2                   | 0.0625
          3*-x - -x + +x           | -2
          1/-x/4                   | -0.125
          (-x)^3                   | -8
          1.D-3*1q3 + .5 + 2.E0    | 3.5
          1.5-2                    | -0.5
          gamma(gamma)             | 24
          EXP[-x]*Exp (x)          | 1
          -sqrt(x+2)^2             | -4
          max(-x, -beta)           | -2
          atan2(1, 1)*4/pi         | 1
          log(e) + log10(100)      | 3
          "Time (s)"*σ             | 77
          X*BETA − 1               | 5
          erf(0) + lgamma(1)       | 0
          (x<2) + 2*(x<=2)         | 2
          (x>2) + 2*(x≥2)          | 2
          (x==2) + 2*(x!=2)        | 1
          x+1 > beta*0.9           | 1
          1 < x < 3                | 1
          3 > x > 1.5 > -x         | 1
          -1 < x+3 < 3             | 0
          x>1 or x>3 and x>4       | 1
          (x>1 OR x>3) AND (x>4)   | 0
          not x>3 and not(x<1)     | 1
          !(x>1) && 1              | 0
          if(x>1, beta, 0/0)       | 3
          IF(x<1, log(-1), x)^2    | 4
          x<0 and log(-x)>1        | 0
          x>0 or log(-x)>1         | 1
          """)
  void computes(String text, double expected) {
    assertThat(Formula.parse(text, NAMES).applyAsDouble(VALUES)).isCloseTo(expected, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2x            | an operator such as * is missing before 'x' at character 2
          x beta        | missing before 'beta'
          (x)(x)        | missing before '('
          x(2)          | 'x' is not a function
          bta*x         | did you mean 'beta'?
          x*X           | unknown name 'X'
          sqr(x)        | did you mean 'sqrt'?
          exp*2         | needs parentheses
          exp(1,2)      | exp takes 1 argument, not 2
          max(1)        | max takes 2 arguments, not 1
          1,5*x         | decimal point
          (x            | a closing ')' is missing
          (x]           | nothing is closed by ']'
          x*            | ends too early
          ' '           | it is empty
          -             | ends too early
          x*/2          | a number or a name is missing before '/'
          x;x           | unexpected ';'
          log(x) = beta | a comparison is written ==
          2*not(x)+1    | needs brackets
          x and         | ends too early
          x!            | unexpected '!'
          if(x>1, 2)    | if takes 3 arguments, not 2
          voigt(x,1,2)  | voigt takes 4 arguments (x, mass, sigma, width), not 3
          pdf(x)        | only in a model
          1e999         | too large
          System.exit(0)| unknown function
          """)
  void namesTheMistake(String text, String message) {
    assertThatThrownBy(() -> Formula.parse(text, NAMES))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesHideConstants() {
    assertThat(Formula.parse("e*pi", List.of("e", "pi")).applyAsDouble(VALUES)).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"and", "or", "not", "if", "pdf", "gauss", "erfcx"})
  void aNameMayBeThatOfAnOperatorOrFunction(String name) {
    String text = "if(N>1 and (N<3), N*N - N, 0) + N".replace("N", name);
    assertThat(Formula.namesIn(text)).containsExactly(name);
    assertThat(Formula.parse(text, List.of(name)).applyAsDouble(VALUES)).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/0 < 1", "0/0 != 1", "1 and 0/0", "0 or 0/0", "not 0/0", "if(0/0,1,1)"})
  void aConditionThatDependsOnNanIsNan(String text) {
    assertThat(Formula.parse(text, NAMES).applyAsDouble(VALUES)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(1000)/(1+exp(1000))             | 1
          log(1+exp(400*x))                   | 800
          -exp(900)*erfc(30)                  | -0.018795888861416751
          exp(800)^2/exp(1599) - exp(-1/0)    | 2.718281828459045
          exp(800)                            | Infinity
          exp(1)/0                            | Infinity
          """)
  void anExpMayOverflowOnTheWay(String text, double expected) {
    assertThat(Formula.parse(text, NAMES).applyAsDouble(VALUES)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(x>a, x, a) + if(a, 1, 2) + if(a<0, a, x)",
        "gauss(x,a,2) + voigt(a,x,1,x) + expgauss(a,0,1,a)",
        "exp(900*x)*erfc(30*a*x)"
      })
  void aBlockOfRowsHasTheBitsOfEachRow(String text) {
    Formula formula = Formula.parse(text, List.of("a", "x"));
    double[] x = new Random(1).doubles(50, 0, 3).toArray();
    double[] block = formula.overRows(new double[] {1.5}, new double[][] {x}, 50).evaluate(10, 40);
    for (int i = 0; i < 40; i++) {
      assertThat(block[i]).isEqualTo(formula.applyAsDouble(new double[] {1.5, x[10 + i]}));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          beta*exp(-x) + 1e-3 - (1-σ)*x^-2 | beta*exp(-x); 1e-3; - (1-σ)*x^-2
          (1+σ)*(x - beta)/2               | (1+σ)*(x)/2; (1+σ)*(- beta)/2
          x*(x+1)                          | x*(x+1)
          2*(x+1)^2                        | 2*(x+1)^2
          2/(x+1)                          | 2/(x+1)
          x + 1 > 2                        | x + 1 > 2
          """)
  void splitsIntoTheTermsOfItsSum(String text, String terms) {
    assertThat(Formula.parse(text, NAMES).terms(index -> index == 0))
        .map(Formula::toString)
        .containsExactly(terms.split("; "));
  }

  @Test
  void followsIeee() {
    assertThat(Formula.parse("-1/(x-2)", NAMES).applyAsDouble(VALUES)).isInfinite().isNegative();
    assertThat(Formula.parse("0/0", NAMES).applyAsDouble(VALUES)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "a+b+c-d-a, (((a+b)+c)-d)-a",
    "a*b/c*d/a, (((a*b)/c)*d)/a",
    "a/-b*c/d, ((a/(-b))*c)/d",
    "a^b^-c^d*a, (a^(b^(-(c^d))))*a",
    "a-b*c^d+a, (a-(b*(c^d)))+a",
    "a*0.1*3+0.1+0.2, (((a*0.1)*3)+0.1)+0.2",
    "'pow(a+b*c,-d-a)^b', '(pow((a+(b*c)),((-d)-a)))^b'"
  })
  void roundsInTheOrderWritten(String text, String bracketed) {
    List<String> names = List.of("a", "b", "c", "d");
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      double[] values = random.doubles(names.size(), 0.1, 3).toArray();
      assertThat(Formula.parse(text, names).applyAsDouble(values))
          .isEqualTo(Formula.parse(bracketed, names).applyAsDouble(values));
    }
  }

  @Test
  void worksUpToItsLimitsAndNoFurther() {
    String deep = "(".repeat(Formula.MAX_DEPTH) + "x" + ")".repeat(Formula.MAX_DEPTH);
    String sum = "x+".repeat(Formula.MAX_LENGTH / 2 - 1) + "x";
    assertThat(Formula.parse(deep, NAMES).applyAsDouble(VALUES)).isEqualTo(2);
    assertThat(Formula.parse(sum, NAMES).applyAsDouble(VALUES)).isEqualTo(Formula.MAX_LENGTH);
    assertThat(Formula.parse("-".repeat(9998) + "x", NAMES).applyAsDouble(VALUES)).isEqualTo(2);
    assertThat(Formula.parse("x" + "^1".repeat(4999), NAMES).applyAsDouble(VALUES)).isEqualTo(2);
    assertThatThrownBy(() -> Formula.parse("(" + deep + ")", NAMES)).hasMessageContaining("limit");
    String chains = "0<(".repeat(60) + "x" + ")<2".repeat(60);
    assertThatThrownBy(() -> Formula.parse(chains, NAMES)).hasMessageContaining("limit");
    assertThatThrownBy(() -> Formula.parse(sum + "+x", NAMES)).hasMessageContaining("limit");
  }

  @Property(seed = "1", tries = 3000)
  void anyTextComputesOrIsRefused(
      @ForAll
          @StringLength(max = 8)
          @Chars({'x', '1', '.', '-', '*', '^', '(', ')', ',', ' ', 'e', '<', '!'})
          String text) {
    Formula formula;
    try {
      formula = Formula.parse(text, NAMES);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("formula '");
      return;
    }
    Double bracketed = Formula.parse("(" + text + ")*1", NAMES).applyAsDouble(VALUES);
    assertThat(Double.valueOf(formula.applyAsDouble(VALUES))).isEqualTo(bracketed);
  }
}
