package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastSquaresTest {
  private static final double[] ONE = {1};
  private static final String WIDE = "t,Mass (kg),v,w¶1,2,7,0.5¶2,3,4,2";

  @TempDir Path directory;

  @Test
  void aModelMayUseAnyColumn() {
    Cost fit = Tables.fit(WIDE, ColumnChoice.of(null, "V", "4"), "a*t*Mass");
    assertThat(fit.valueOf(ONE)).isEqualTo(10 * 10 + 1);
    assertThat(fit.curve(fit.model)).isEmpty();
    assertThat(Tables.fit(WIDE, ColumnChoice.of(null, "v", "w"), "col1*'Mass (kg)'").valueOf(ONE))
        .isEqualTo(101);
  }

  @Test
  void sigmaMayBeAFormulaOrNone() {
    assertThat(Tables.fit(WIDE, ColumnChoice.of("t", "v", "y*w"), "x").measurements().errors().up())
        .containsExactly(3.5, 8);
    assertThat(Tables.fit("1 2 3¶2 3 4", ColumnChoice.of(null, null, "none"), "x").hasErrors())
        .isFalse();
  }

  @Test
  void aParameterHidesAColumnOfTheSameName() {
    Table table = Tables.read("x,y,sigma¶1,5,2¶2,4,1", TableFormat.DETECT);
    Cost fit = new DataSet(table, Tables.DETECT, null, "sigma*x").cost(List.of("sigma"));
    assertThat(fit.pullsOfSample(2, work -> {}).apply(ONE)).containsExactly(2, 2);
    assertThat(fit.valueOf(ONE)).isEqualTo(8);
    assertThat(fit.curve(fit.model).orElseThrow().at(new double[] {3}, 7.0)).isEqualTo(21);
  }

  @Test
  void namesTheLineInWhichTheModelFails() {
    Cost fit = Tables.fit("x,y¶2,1¶¶1,1", Tables.DETECT, "1/(x-a)");
    assertThatThrownBy(() -> fit.checkStart(ONE)).hasMessageContaining("line 4");
  }

  @Test
  void usesTheInverseOfTheCovariance() throws IOException {
    // r = (1, 2), and the inverse of V is (3, -1; -1, 2) / 5.
    assertThat(correlated(",p,q\np,2,1\nq,1,3").valueOf(ONE)).isCloseTo(7 / 5.0, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "1 0.5¶0.4 1, line 2: the matrix is not symmetric",
    "1 2¶2 1, line 2: the matrix is not positive definite",
    "1 1¶1 1, line 2: the matrix is not positive definite",
    "0 0¶0 1, line 1: the variance",
    "1 0 0¶0 1 0¶0 0 1, needs 2 of 2"
  })
  void refusesABadCovariance(String matrix, String message) {
    assertThatThrownBy(() -> correlated(matrix.replace('¶', '\n'))).hasMessageContaining(message);
  }

  private Cost correlated(String matrix) throws IOException {
    Path file = Files.writeString(directory.resolve("v.txt"), matrix);
    return new DataSet(
            Tables.read("1 2¶2 4", TableFormat.DETECT),
            Tables.DETECT,
            DataCovariance.read(file, null, 2),
            "a*x")
        .cost(List.of("a"));
  }

  @Test
  void readsNistsFilesAsTheyAre() {
    for (Map<String, String> row : Reference.table("nist-models.tsv")) {
      NistFit nist = NistFit.named(row.get("dataset"));
      double[] start = nist.start(2);
      Cost fit =
          new DataSet(
                  Table.read(
                      Reference.file("nist/" + nist + ".dat"), TableFormat.DETECT, Tables::isKnown),
                  ColumnChoice.of(null, null, row.get("sigma")),
                  null,
                  row.get("model"))
              .cost(IntStream.rangeClosed(1, start.length).mapToObj(i -> "b" + i).toList());
      assertThat(fit.valueOf(start))
          .as(nist.name())
          .isCloseTo(nist.valueOf(start), withinPercentage(1e-9));
    }
  }
}
