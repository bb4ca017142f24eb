package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.jiterate.data.table.TableFormat;
import org.jiterate.formula.Enclosure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
  private static final String ONE_BIN = "low,high,counts¶0,1,1";

  /** The parameters are the position m and the width s. */
  private static Cost poisson(String table, String model) {
    ColumnChoice choice =
        new ColumnChoice(null, null, "none", null, null, null, CostKind.POISSON, Range.ALL);
    return new DataSet(Tables.read(table, TableFormat.DETECT), choice, null, model)
        .cost(List.of("m", "s"));
  }

  private static double integral(String model, double low, double high) {
    return Quadrature.across(
        new double[] {low, high}, poisson(ONE_BIN, model).model.inRows(new double[2], 0));
  }

  private static List<String> remarks(String model) {
    return new JointCost(List.of(poisson(ONE_BIN, model)), List.of(), List.of("m", "s"))
        .remarks(new double[2]);
  }

  @Test
  void integratesPeaksStepsAndSingularEnds() {
    assertThat(integral("1/(1e-6+x*x)", -1, 2))
        .isCloseTo(1e3 * (Math.atan(1e3) + Math.atan(2e3)), withinPercentage(1e-10));
    assertThat(integral("x < 0.999", 0, 1)).isCloseTo(0.999, within(1e-9));
    assertThat(integral("1/sqrt(x)", 0, 1)).isCloseTo(2, within(1e-8));
    assertThat(integral("1/x", 0, 1)).isNaN();
  }

  /** Each feature has this area, and lies on a background of area 1.5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(-0.5*((x-m)/s)^2)/(s*sqrt(2*pi))                   | 1
          exp(-(x-m)*(x-m)/(2*s*s) - log(s))/sqrt(2*pi)          | 1
          2^(-pow((m-x)/s,2))/s*sqrt(log(2)/pi)                  | 1
          exp(-0.5*(log(x/m)/s)^2)/(x*s*sqrt(2*pi))              | 1
          2*x*exp(-((x^2-m^2)/s)^2)/(s*sqrt(pi))                 | 1
          exp(-abs(x-m)/s)/(2*s)                                 | 1
          exp(-(x-m)/s-exp(-(x-m)/s))/s                          | 1
          1/cosh((x-m)/s)^2/(2*s)                                | 1
          (1-tanh((x-m)/s)^2)/(2*s)                              | 1
          (erf((x-m)/s+1)-erf((x-m)/s-1))/(4*s)                  | 1
          (1/(1+exp((m-x)/s))-1/(1+exp((m-x)/s+1)))/s            | 1
          exp(0.5-(x-m)/s)*erfc((1-(x-m)/s)/sqrt(2))/(2*s)       | 1
          (1+((x-m)/s)^2)^-40*gamma(40)/gamma(39.5)/(s*sqrt(pi)) | 1
          max(0,1-abs(x-m)/s)/s                                  | 1
          sqrt(max(0,1-((x-m)/s)^2))*2/(pi*s)                    | 1
          (sign(x-m)-sign(x-m-s))/(2*s)                          | 1
          (m < x < m+s)/s                                        | 1
          if(x>m, exp(-(x-m)/s)/s, 0)                            | 1
          (floor(x-m)-floor(x-m-s))/s                            | 1
          gauss(mod(x,0.25),0.1,s)                               | 4
          gauss(sin(2*pi*x),m/2,s)*abs(cos(2*pi*x))*2*pi         | 2
          gauss(x,m,s)                                           | 1
          gauss(x,m,s)^2*2*sqrt(pi)*s                            | 1
          voigt(x,m,s,1e-12)                                     | 1
          crystalball(x,m,s,2,50)                                | 1
          expgauss(x,m,s,-2*s)                                   | 1
          -1e-6*gauss(x,m,s)                                     | -1e-6
          """)
  void seesAFeatureDownToAMillionthOfTheRange(String feature, double area) {
    Cost cost = poisson(ONE_BIN, "1 + x + " + feature);
    Random random = new Random(1);
    for (int trial = 0; trial < Integer.getInteger("quadrature.trials", 2); trial++) {
      for (double width : new double[] {1e-3, 1e-4, 1e-5, 1e-6}) {
        double[] parameters = {random.nextDouble(0.2, 0.8), width};
        assertThat(cost.predictions(parameters, 0, 1)[0])
            .as("m = %s, s = %s", parameters[0], width)
            .isCloseTo(1.5 + area, within(1e-8));
      }
    }
  }

  @Test
  void findsTheLineOfEachBinWhereAColumnPlacesIt() {
    StringBuilder table = new StringBuilder("low,high,counts,place");
    for (int bin = 0; bin < 300; bin++) {
      table.append("¶%s,%s,1,%s".formatted(bin, bin + 1, bin + (bin % 3 == 0 ? 0.37 : 500)));
    }
    double[] means =
        poisson(table.toString(), "1+gauss(x,place+m,s)")
            .predictions(new double[] {0, 1e-4}, 5, 295);
    for (int i = 0; i < means.length; i++) {
      assertThat(means[i]).isCloseTo((5 + i) % 3 == 0 ? 2 : 1, within(1e-9));
    }
  }

  /** Interval arithmetic cannot tell that two equal lines never cross. */
  @Test
  void endsWhereIntervalsCannotDecideAndSaysSo() {
    assertThat(remarks("max(1+x, 1+x)")).singleElement().asString().contains("1e-6 of the range");
    assertThat(remarks("max(1+x, 2-x) + gauss(x,0.3,1e-6)")).isEmpty();
    assertThat(integral("max(1+x, 1+x)", 0, 1)).isCloseTo(1.5, within(1e-14));
  }

  /** The undecided maximum uses up the panels that would have led to the box. */
  @Test
  void aLineThatTheSearchHasMissedIsAFlaw() {
    Cost cost = poisson(ONE_BIN, "max(1+x, 1+x) + (m < x < m+s)/s");
    assertThat(cost.flaw(new double[] {0.41731, 1e-6}).orElseThrow()).contains("have missed");
  }

  /** The two large terms are equal, but for rounding of some 1e-7. */
  @Test
  void endsSoonWhereOnlyRoundingIsLeft() {
    ColumnChoice choice =
        new ColumnChoice(null, null, null, null, null, null, CostKind.EXTENDED, new Range(0, 1));
    String model = "1 + 1e9*(1+x/7)*(1+x/7) - 1e9*(1+2*x/7+x*x/49)";
    Cost cost = Tables.fit("t¶0.3¶0.6", choice, model);
    LongAdder operations = new LongAdder();
    ModelInRange metered = cost.model.on(cost.data, operations::add);
    assertThat(Quadrature.across(new double[] {0, 1}, metered.inRows(new double[1], 0)))
        .isCloseTo(1, within(1e-6));
    assertThat(operations.sum() / cost.data.model().size()).isLessThan(1_000L * Quadrature.NODES);
  }

  /** Stored checkpoints hold the bits of the integral without a mesh. */
  @ParameterizedTest
  @ValueSource(strings = {"gauss(x,0.5,1e-3)+x", "sqrt(x)", "abs(x-0.3)", "1/(1e-8+(x-0.3)^2)"})
  void keepsTheBitsWhereNothingWasMissed(String model) {
    Quadrature.Integrand seeing = poisson(ONE_BIN, model).model.inRows(new double[2], 0);
    Quadrature.Integrand blind =
        new Quadrature.Integrand() {
          @Override
          public double[] at(double[] x, int[] intervals) {
            return seeing.at(x, intervals);
          }

          @Override
          public boolean isGentle(Enclosure x, int first, int last) {
            return true;
          }

          @Override
          public Effort effort() {
            return seeing.effort();
          }

          @Override
          public void chargeFor(int panels) {}
        };
    double[] edges = {0, 1};
    assertThat(seeing.isGentle(new Enclosure(0, 1), 0, 0)).isFalse();
    assertThat(Quadrature.across(edges, seeing)).isEqualTo(Quadrature.across(edges, blind));
  }
}
