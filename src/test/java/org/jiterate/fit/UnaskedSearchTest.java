package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.jiterate.LagrangeInterval;
import org.jiterate.jminuit.Parameter;
import org.junit.jupiter.api.Test;

class UnaskedSearchTest {
  private static final RangeRequest INTERVALS =
      new RangeRequest(true, OptionalDouble.empty(), List.of());
  private static final List<Parameter> START = List.of(Parameter.free("a", 1.2, 0.1));

  /** χ² = (a² − 1)²/0.64 + (a − 1)²/100 has a second minimum near −1, about 0.04 higher. */
  private static final DataSets TWO_WELLS =
      TableFits.sets("x*a^2+(1-x)*a/10", "x,y,sigma\n1,1,0.8\n0,0.1,1\n");

  private static double lowerEnd(DataFit found) {
    LagrangeInterval interval = found.predictions().all().get(0).interval().orElseThrow();
    return interval.value() + interval.lower();
  }

  @Test
  void intervalsCoverAMinimumThatNobodyAskedFor() {
    DataFit found = TableFits.fit(TWO_WELLS, START, INTERVALS);
    double a = lowerEnd(found);
    assertThat(found.fit().minima()).hasSize(2);
    assertThat(a).isLessThan(-1);
    assertThat(Math.pow(a * a - 1, 2) / 0.64 + Math.pow(a - 1, 2) / 100).isCloseTo(1, within(0.02));
  }

  @Test
  void withNoSearchTheyStayAroundTheFirst() {
    DataSets staying = new DataSets(TWO_WELLS.tables(), List.of(), false);
    DataFit found = TableFits.fit(staying, START, INTERVALS);
    assertThat(found.fit().minima()).isEmpty();
    assertThat(lowerEnd(found)).isPositive();
  }

  /** χ² = (a² − 1)²/0.64, where −a is the same model. */
  @Test
  void aMirrorImageIsNamedAndDoesNotWidenTheInterval() {
    DataSets mirrored = TableFits.sets("a^2", "x,y,sigma\n1,1,0.8\n");
    DataFit found = TableFits.fit(mirrored, START, INTERVALS);
    assertThat(lowerEnd(found)).isCloseTo(Math.sqrt(0.2), within(0.003));
    assertThat(FitAdvice.mirrorImages(found.fit())).singleElement().asString().contains("a = -1");
  }

  @Test
  void aParabolaNeedsNoSearch() {
    DataSets line = TableFits.sets("a*x", "x,y,sigma\n1,1,1\n2,3,1\n");
    assertThat(TableFits.fit(line, START, INTERVALS).fit().minima()).isEmpty();
  }
}
