package org.jiterate.data.column;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.io.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a table's rows down to those that a fit uses, and says how many each step leaves out. A
 * condition comes first if it can, so that the columns get their roles from the rows that meet it.
 */
final class RowSelection {
  private final Table table;
  private final ColumnChoice choice;
  private final @Nullable Condition condition;
  private final List<String> notes = new ArrayList<>();
  private Rows rows;

  RowSelection(Table table, ColumnChoice choice) {
    this.table = table;
    this.choice = choice;
    rows = table.allRows();
    if (table.hiddenRows() > 0) {
      notes.add("Hidden rows, left out: " + table.hiddenRows() + "; --hidden-rows uses them.");
    }
    condition = choice.where() == null ? null : new Condition(choice.where(), table);
    if (condition != null && !condition.usesRoles()) {
      meet(condition, Map.of());
    }
  }

  Rows rows() {
    return rows;
  }

  List<String> notes() {
    return notes;
  }

  int leftOut() {
    return table.hiddenRows() + table.rows() - rows.count();
  }

  /** Returns the columns that the condition names. */
  List<Column> columns() {
    return condition == null ? List.of() : condition.columns();
  }

  /** Returns those of them that only label the rows, as run does under "run == 2". */
  List<Column> labels() {
    return columns().stream().filter(column -> Values.areConstant(column, rows)).toList();
  }

  /** Takes the steps that need to know x and y. */
  void finish(Map<String, Column> byRole) {
    if (condition != null && condition.usesRoles()) {
      meet(condition, byRole);
    }
    if (!choice.range().equals(Range.ALL)) {
      Column x = byRole.get("x");
      if (x == null) {
        throw table.mistake("--range needs to know the column of x; give --x");
      }
      keepRange(x);
    }
    Column y = byRole.get("y");
    if (y != null && table.isHepData()) {
      keepMeasured(y);
    }
  }

  private void meet(Condition test, Map<String, Column> byRole) {
    Condition.Selection selection = test.select(byRole);
    rows = selection.rows();
    notes.add(
        "Rows that do not meet %s, left out: %s%s."
            .formatted(
                quote(String.valueOf(choice.where()).replaceAll("\\p{Cc}", " ")),
                table.rows() - rows.count(),
                selection.undecided() == 0
                    ? ""
                    : ", of which " + selection.undecided() + " for lack of a number"));
    notes.addAll(test.absentTexts());
  }

  /** An infinite x, as an overflow bin has, lies outside a range that ends. */
  private void keepRange(Column x) {
    Rows before = rows;
    before.where(row -> !Double.isInfinite(x.at(before.inTable(row)))).requireNumbers(x);
    rows = before.where(row -> choice.range().contains(x.valueAt(before.inTable(row))));
    if (rows.count() == 0) {
      DoubleSummaryStatistics all = before.places().mapToDouble(x::valueAt).summaryStatistics();
      throw table.mistake(
          "no row lies within --range; x runs from %s to %s"
              .formatted(Numbers.plain(all.getMin()), Numbers.plain(all.getMax())));
    }
    if (rows.count() < before.count()) {
      notes.add("Rows outside the range, left out: " + (before.count() - rows.count()) + ".");
    }
  }

  /** All blocks of HEPData have the same rows, with a dash where a quantity was not measured. */
  private void keepMeasured(Column y) {
    Rows before = rows;
    Rows measured = before.where(row -> !y.isBlank(before.inTable(row)));
    if (measured.count() > 0 && measured.count() < before.count()) {
      rows = measured;
      notes.add("Rows with no measurement, left out: " + (before.count() - rows.count()) + ".");
    }
  }
}
