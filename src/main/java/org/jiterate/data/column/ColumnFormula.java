package org.jiterate.data.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.formula.Formula;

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
      for (String alias : Spellings.inFormulas(column)) {
        boolean isPosition = alias.equals("col" + column.position());
        boolean listed = !isPosition || column.name().isEmpty() || text.contains(alias);
        if (listed && !hidden.contains(alias)) {
          names.add(alias);
          columnOfName.add(column);
        }
      }
    }
    // Only a model has parameters, and only a model may hold a pdf.
    formula = parameters > 0 ? Formula.parseModel(text, names) : Formula.parse(text, names);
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

  boolean usesRole(String role) {
    return usedRoles.contains(role);
  }

  /** Returns the columns that it names. */
  List<Column> columns() {
    return usedColumns;
  }

  /** Takes the numbers of the columns that it uses, by role or by name. */
  RowModel bind(Map<String, Column> columnOfRole, Rows rows) {
    double[][] bound = new double[roles.size() + columnOfName.size()][0];
    BitSet abscissas = new BitSet();
    for (int i = 0; i < bound.length; i++) {
      Column column =
          i < roles.size() ? columnOfRole.get(roles.get(i)) : columnOfName.get(i - roles.size());
      if (column != null && formula.uses(parameters + i)) {
        bound[i] = rows.of(column);
        abscissas.set(i, column.equals(columnOfRole.get("x")));
      }
    }
    return new RowModel(formula, parameters, bound, abscissas);
  }

  @Override
  public String toString() {
    return formula.toString();
  }
}
