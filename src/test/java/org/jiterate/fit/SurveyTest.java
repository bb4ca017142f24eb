package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;

import java.util.List;
import java.util.stream.Stream;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.data.DataSet;
import org.jiterate.jminuit.Parameter;
import org.junit.jupiter.api.Test;

class SurveyTest {
  @Test
  void ofSeveralTablesTheSharedParameterIsScanned() {
    String table = "x,y,sigma\n0,1,1\n1,2,1\n2,4,1\n";
    List<DataSet> tables =
        Stream.of("a+b*x", "c+b*x")
            .map(model -> TableFits.sets(model, table).tables().get(0))
            .toList();
    List<Parameter> start =
        Stream.of("a", "b", "c").map(name -> Parameter.free(name, 1, 0.1)).toList();
    DataFit found = TableFits.fit(new DataSets(tables, List.of(), false), start, RangeRequest.NONE);
    Survey survey = Survey.of(Comparison.of(found.fit()), found.data());
    assertThat(survey.lagrange().observable().name()).isEqualTo("b");
  }

  @Test
  void aParabolaNeedsNoIntervals() {
    Survey survey = Survey.of(compare(p -> p[0] * p[0], startAt(1)));
    assertThat(survey.lagrange().intervals().sought()).isEmpty();
  }

  /** With p0 on its limit, χ² = (p0 + 5)² + (p1 − p0)² has the range ±1 in p1, and not ±√2. */
  @Test
  void aLimitPutsTheErrorsOfTheOtherParametersInDoubtToo() {
    MnUserParameters start = startAt(1, 1);
    start.setLowerLimit(0, 0);
    Comparison comparison = compare(p -> Math.pow(p[0] + 5, 2) + Math.pow(p[1] - p[0], 2), start);
    assertThat(comparison.intervals().sought().get("p1").upper()).isCloseTo(1, within(0.02));
  }
}
