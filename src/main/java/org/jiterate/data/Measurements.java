package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** The numbers of a table that one model is fitted to. Its arrays are shared, and never changed. */
final class Measurements {
  final Table table;
  final Roles roles;
  final double[] y;

  /** The errors of y, which are 1 where the table gives none. */
  final double[] sigma;

  /** The columns behind the model's names. */
  final double[][] bound;

  final @Nullable DataCovariance covariance;
  final List<String> notes;

  /** Where the errors come from; empty if there are none. */
  final String sigmaSource;

  Measurements(
      Table table, ColumnChoice choice, @Nullable DataCovariance covariance, ColumnFormula model) {
    this.table = table;
    this.covariance = covariance;
    roles = new Roles(table, choice, model);
    notes = new ArrayList<>(table.notes());
    Map<String, Column> byRole = new HashMap<>(Map.of("y", roles.y()));
    roles.x().ifPresent(column -> byRole.put("x", column));
    bound = model.bind(byRole);
    y = roles.y().values();
    List<Column> unused = new ArrayList<>(roles.free());
    String formula = choice.sigma();
    if (covariance != null) {
      sigma = covariance.sigmas();
      sigmaSource = "the covariance matrix in " + covariance;
      roles.sigma().ifPresent(column -> notes.add("The matrix takes the place of " + column + "."));
    } else if (roles.sigma().isPresent()) {
      sigma = roles.sigma().get().values();
      sigmaSource = roles.sigma().get().toString();
    } else if (formula != null && !formula.equalsIgnoreCase(ColumnChoice.NO_SIGMA)) {
      ColumnFormula errors = sigmaFormula(formula, List.copyOf(byRole.keySet()));
      sigma = errors.evaluate(new double[0], errors.bind(byRole), y.length);
      sigmaSource = formula;
      unused.removeAll(errors.columns());
    } else {
      sigma = new double[y.length];
      Arrays.fill(sigma, 1);
      sigmaSource = "";
    }
    checkSigma();
    noteColumns(unused, model);
  }

  private ColumnFormula sigmaFormula(String text, List<String> roleNames) {
    try {
      return new ColumnFormula(text, List.of(), roleNames, table);
    } catch (InputException e) {
      throw new InputException(
          "--sigma names no column of " + table.source() + ", nor is it a valid " + e.getMessage(),
          e);
    }
  }

  private void checkSigma() {
    for (int row = 0; row < sigma.length; row++) {
      if (!(sigma[row] > 0) || Double.isInfinite(sigma[row])) {
        throw table.mistake(
            row, "sigma (" + sigmaSource + ") is " + sigma[row] + ", but must be positive");
      }
    }
  }

  private void noteColumns(List<Column> unused, ColumnFormula model) {
    if (!unused.isEmpty()) {
      notes.add("Numbers not used: " + Roles.list(unused) + ".");
    }
    // Most likely a parameter of this name was meant, and has no start.
    roles
        .sigma()
        .filter(model.columns()::contains)
        .ifPresent(
            column -> notes.add("The model takes " + column + " as data, not as a parameter."));
  }
}
