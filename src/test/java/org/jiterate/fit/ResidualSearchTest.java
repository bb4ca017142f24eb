package org.jiterate.fit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.jiterate.data.DataSet;
import org.jiterate.data.JointCost;
import org.jiterate.data.Tables;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.jminuit.Parameter;
import org.junit.jupiter.api.Test;

class ResidualSearchTest {
  /** At a start of 1 the Gaussian has underflowed at every event, and so has no slope. */
  @Test
  void findsAPeakOfEventsFarFromAStartOfOne() {
    Random random = new Random(1);
    String events =
        DoubleStream.concat(
                random.doubles(400, 9000, 9400),
                DoubleStream.generate(() -> random.nextGaussian(9150, 20)).limit(400))
            .mapToObj(String::valueOf)
            .collect(joining("¶", "mass¶", ""));
    Range range = new Range(9000, 9400);
    ColumnChoice choice =
        new ColumnChoice(null, null, null, null, null, null, CostKind.EXTENDED, range);
    Table table = Tables.read(events, TableFormat.DETECT);
    List<String> names = List.of("n", "m", "s", "b");
    DataSet set = new DataSet(table, choice, null, "n*gauss(x,m,s) + b/400");
    JointCost data = new JointCost(List.of(set.cost(names)), List.of(), names);
    List<Parameter> start = names.stream().map(name -> Parameter.free(name, 1, 0.1)).toList();
    double[] found = ResidualSearch.lowest(data, start, Parameter.values(start)).nearest();
    // The position has an error of about 1.3.
    assertThat(found[1]).isCloseTo(9150, within(5.0));
  }
}
