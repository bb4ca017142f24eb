package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.fit.TableFits.fit;

import java.util.List;
import java.util.stream.Stream;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.junit.jupiter.api.Test;

class DataFitTest {
  /** The mean is 2, and the residuals have a standard deviation of 1. */
  private static final String NO_ERRORS = "x,y\n1,1\n2,2\n3,3\n";

  @Test
  void aConstantIsTheWeightedMean() {
    DataFit found = fit("a", "x,y,sigma\n1,1,1\n2,6,2\n");
    assertThat(found.isAnswered()).isTrue();
    assertThat(found.fit().iterate().value("a")).isCloseTo(2, within(1e-3));
    assertThat(found.fit().iterate().error("a")).isCloseTo(Math.sqrt(0.8), within(1e-4));
    assertThat(found.goodness().chi2()).isCloseTo(5, within(1e-4));
    assertThat(found.errorsAreScaled()).isFalse();
  }

  @Test
  void missingErrorsComeFromTheResiduals() {
    DataFit found = fit("a", NO_ERRORS);
    assertThat(found.errorsAreScaled()).isTrue();
    assertThat(found.fit().iterate().error("a")).isCloseTo(1 / Math.sqrt(3), within(1e-4));
  }

  @Test
  void aTableWithoutErrorsIsWeightedByAFitToItAlone() {
    DataFit found = fit("a", NO_ERRORS, "x,y,sigma\n1,6,1\n");
    assertThat(found.scalings()).singleElement().asString().contains("sigma = 1.0000");
    assertThat(found.fit().iterate().value("a")).isCloseTo(3, within(1e-3));
  }

  @Test
  void anErrorBesideAFlatDirectionStands() {
    DataFit found = fit("a+b+c*x", "x,y,sigma\n1,1,1\n2,2.5,1\n3,3,1\n4,5,1\n");
    assertThat(found.isValid()).isFalse();
    assertThat(Stream.of("a", "b", "c").filter(found::errorStands)).containsExactly("c");
    assertThat(FitAdvice.whyNotValid(found)).isEqualTo("only the error of c stands");
  }

  @Test
  void onlyAValidFitCanBeCalledPoor() {
    String far = "x,y,sigma\n1,0,1\n2,20,1\n3,0,1\n";
    assertThat(FitAdvice.news(fit("a", far)).get(0)).startsWith("POOR FIT");
    assertThat(FitAdvice.news(fit("a+b", far)).get(0)).contains("says nothing of the model");
  }

  @Test
  void aScriptGetsChi2InUnitsOfTheResiduals() {
    DataSets sets = TableFits.sets("a", "x,y\n1,2\n2,4\n3,6\n");
    MnUserParameterState start = States.start(List.of(Parameter.free("a", 1, 0.1)));
    ScriptCost cost = ScriptCost.of(sets, List.of("a"), start, TableFits.DIRECT);
    assertThat(cost.scale()).isCloseTo(2, within(1e-4));
    assertThat(cost.valueOf(new double[] {4})).isCloseTo(2, within(1e-3));
  }
}
