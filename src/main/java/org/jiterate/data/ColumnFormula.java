package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jiterate.formula.Formula;
import org.jiterate.formula.RowEvaluator;

/**
 * A formula of parameters and of a table's columns. A column goes by its name, by that name without
 * its unit, and by col1, col2 and so on. Parameters hide roles such as x, and both hide columns.
 */
final class ColumnFormula {
  private final Formula formula;
  private final int parameters;
  private final List<String> usedRoles = new ArrayList<>();
  private final List<Column> usedColumns = new ArrayList<>();
  private final List<String> roles;
  private final List<Column> columnOfName = new ArrayList<>();

  ColumnFormula(String text, List<String> parameterNames, List<String> roles, Table table) {
    this.parameters = parameterNames.size();
    this.roles = roles;
    List<String> names = new ArrayList<>(parameterNames);
    roles.forEach(role -> names.add(parameterNames.contains(role) ? "" : role));
    Set<String> hidden = new HashSet<>(names);
    for (Column column : table.columns()) {
      String name = column.name();
      String byPosition = "col" + column.position();
      for (String alias :
          new LinkedHashSet<>(List.of(name, Spellings.withoutUnit(name), byPosition))) {
        boolean listed = !alias.equals(byPosition) || name.isEmpty() || text.contains(alias);
        if (listed && !alias.isEmpty() && !hidden.contains(alias)) {
          names.add(alias);
          columnOfName.add(column);
        }
      }
    }
    formula = Formula.parse(text, names);
    for (int i = 0; i < roles.size(); i++) {
      if (formula.uses(parameters + i)) {
        usedRoles.add(roles.get(i));
      }
    }
    for (int i = 0; i < columnOfName.size(); i++) {
      if (formula.uses(parameters + roles.size() + i)) {
        usedColumns.add(columnOfName.get(i));
      }
    }
  }

  boolean usesParameter(int index) {
    return formula.uses(index);
  }

  int size() {
    return formula.size();
  }

  boolean usesRole(String role) {
    return usedRoles.contains(role);
  }

  /** Returns the columns that it names. */
  List<Column> columns() {
    return usedColumns;
  }

  /** Returns the column behind each name after the parameters, or nothing if it is not used. */
  double[][] bind(Map<String, Column> columnOfRole) {
    double[][] bound = new double[roles.size() + columnOfName.size()][0];
    for (int i = 0; i < bound.length; i++) {
      Column column =
          i < roles.size() ? columnOfRole.get(roles.get(i)) : columnOfName.get(i - roles.size());
      if (column != null && formula.uses(parameters + i)) {
        bound[i] = column.values();
      }
    }
    return bound;
  }

  RowEvaluator over(double[] parameterValues, double[][] bound, int rows) {
    return formula.overRows(Arrays.copyOf(parameterValues, parameters), bound, rows);
  }

  double[] evaluate(double[] parameterValues, double[][] bound, int rows) {
    RowEvaluator evaluator = over(parameterValues, bound, rows);
    double[] values = new double[rows];
    for (int first = 0; first < rows; first += RowEvaluator.BLOCK) {
      int count = Math.min(RowEvaluator.BLOCK, rows - first);
      System.arraycopy(evaluator.evaluate(first, count), 0, values, first, count);
    }
    return values;
  }
}
