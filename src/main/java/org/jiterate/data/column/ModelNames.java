package org.jiterate.data.column;

import java.util.List;
import java.util.stream.Stream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Table;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;

/** Finds the parameters of a model that was given none. */
public final class ModelNames {
  private ModelNames() {}

  /** Returns the names that are neither x, a column of values, a constant nor a known parameter. */
  public static List<String> unknown(
      String model, Table table, ColumnChoice choice, List<String> parameters) {
    List<String> words = Formula.namesIn(model);
    List<String> open =
        words.stream()
            .filter(word -> !isOneOf(parameters, word, words) && !isConstant(word))
            .toList();
    List<String> everyColumn = dataNames(table.columns().stream());
    if (!parameters.isEmpty() && open.stream().allMatch(w -> isOneOf(everyColumn, w, words))) {
      // The user's list is whole, so the model may use any column.
      return List.of();
    }
    Column measured =
        choice.y() == null ? null : new ColumnFinder(table).required("--y", choice.y());
    // The sigma of a Gaussian is not the column of errors, nor its N the column of counts.
    List<String> data =
        dataNames(
            table.columns().stream()
                .filter(column -> !column.equals(measured) && !ErrorName.isPlain(column.name())));
    return open.stream().filter(word -> !isData(word, words, data)).toList();
  }

  /** Returns whether a model holds a name, in any case or in quotes. */
  public static boolean uses(String model, String name) {
    return Formula.namesIn(model).stream().anyMatch(name::equalsIgnoreCase)
        || Stream.of("'", "\"", "`").anyMatch(mark -> model.contains(mark + name + mark));
  }

  private static List<String> dataNames(Stream<Column> columns) {
    Stream<String> names = columns.flatMap(column -> Spellings.inFormulas(column).stream());
    return Stream.concat(Stream.of("x"), names).toList();
  }

  /** Another case will do for a longer name; but n and N are two things. */
  private static boolean isData(String word, List<String> words, List<String> data) {
    boolean anyCase = word.length() > 1 || word.equals("X");
    return anyCase ? isOneOf(data, word, words) : data.contains(word);
  }

  /** A name may be written in another case, unless the model has it in its own case too. */
  private static boolean isOneOf(List<String> names, String word, List<String> words) {
    return names.contains(word)
        || names.stream().anyMatch(name -> name.equalsIgnoreCase(word) && !words.contains(name));
  }

  private static boolean isConstant(String word) {
    try {
      return Formula.parse(word, List.of()).size() > 0;
    } catch (InputException unknown) {
      return false;
    }
  }
}
