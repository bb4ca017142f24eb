package org.jiterate.data.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;

/**
 * Two columns that hold the edges of bins.
 *
 * @param low where each bin starts
 * @param high where it ends
 */
record Bins(Column low, Column high) {
  private static final Map<String, String> OPPOSITES =
      Map.of(
          "low", "high", "lo", "hi", "lower", "upper", "min", "max", "left", "right", "from", "to",
          "start", "end", "begin", "end");

  /** Edges that were computed and then printed overlap by less than this share of a bin. */
  private static final double OVERLAP = 1e-3;

  /** Fewer bins than this may touch by chance. */
  private static final int FEWEST_UNNAMED = 3;

  /** Returns the neighbouring columns that are named as edges, or whose bins all touch. */
  static List<Bins> inTable(Table table, Rows rows) {
    List<Bins> found = new ArrayList<>();
    List<Column> columns = table.columns();
    for (int i = 0; i + 1 < columns.size(); i++) {
      // The centre may stand between the edges.
      for (Column high : columns.subList(i + 1, Math.min(i + 3, columns.size()))) {
        Bins bins = new Bins(columns.get(i), high);
        if (bins.isMarked() || (bins.isNamed() ? bins.ascend(rows) : bins.touch(rows))) {
          found.add(bins);
          i = high.position() - 1;
          break;
        }
      }
    }
    return found;
  }

  /** Returns whether the names are HEPData's, which mark every variable that is binned. */
  boolean isMarked() {
    return low.name().endsWith(" LOW") && high.name().endsWith(" HIGH");
  }

  boolean isNamed() {
    String first = low.name().toLowerCase(Locale.ROOT);
    String second = high.name().toLowerCase(Locale.ROOT);
    return OPPOSITES.entrySet().stream()
            .filter(pair -> first.contains(pair.getKey()))
            .anyMatch(pair -> first.replace(pair.getKey(), pair.getValue()).equals(second))
        || (first.contains("low") && first.replace("low", "up").equals(second));
  }

  private boolean ascend(Rows rows) {
    return followEachOther(
        rows, (before, row) -> low.at(row) >= high.at(before) - OVERLAP * width(row));
  }

  private boolean touch(Rows rows) {
    return rows.count() >= FEWEST_UNNAMED
        && followEachOther(rows, (before, row) -> low.at(row) == high.at(before));
  }

  /** Returns whether every bin has a width, and passes a test against the one before it. */
  private boolean followEachOther(Rows rows, BiPredicate<Integer, Integer> test) {
    return rows.places().allMatch(row -> width(row) > 0)
        && IntStream.range(1, rows.count())
            .allMatch(row -> test.test(rows.inTable(row - 1), rows.inTable(row)));
  }

  private double width(int row) {
    return high.at(row) - low.at(row);
  }

  boolean has(Column column) {
    return column.equals(low) || column.equals(high);
  }

  /** Returns whether a column's values lie in these bins. */
  boolean hold(Column column, Rows rows) {
    return rows.places()
        .allMatch(row -> column.at(row) >= low.at(row) && column.at(row) <= high.at(row));
  }

  /** Returns the column beside the edges whose values lie in the bins. */
  Optional<Column> centre(Table table, Rows rows) {
    if (isMarked()) {
      String name = low.name().replaceFirst(" LOW$", "");
      return table.columns().stream().filter(column -> column.name().equals(name)).findFirst();
    }
    return table.columns().stream()
        .filter(column -> column.position() >= low.position() - 1 && !has(column))
        .filter(column -> column.position() < Math.min(high.position() + 2, table.columns().size()))
        .filter(column -> hold(column, rows))
        .findFirst();
  }

  /** A bin with an edge that is no number has no middle, which matters only if it is used. */
  Column middles(Table table) {
    double[] middles = new double[table.rows()];
    Arrays.setAll(middles, row -> (low.valueAt(row) + high.valueAt(row)) / 2);
    return Column.computed("bin centre", middles);
  }
}
