package org.jiterate.data.column;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Table;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;

/** Finds the parameters of a model that was given none. */
public final class ModelNames {
  /** Numbers, quoted names and calls are matched only to be passed over. */
  private static final Pattern WORD =
      Pattern.compile(
          "[\\d.]++(?:[eEdDqQ][-+]?\\d++)?|\"[^\"]*+\"|'[^']*+'|`[^`]*+`"
              + "|([\\p{L}_][\\p{L}\\p{M}\\p{Nd}_.']*+)(\\h*+[(\\[])?");

  private ModelNames() {}

  /** Returns the names that are neither x, nor a column of values, nor a constant, in order. */
  public static List<String> unknown(String model, Table table, ColumnChoice choice) {
    List<String> words =
        WORD.matcher(model)
            .results()
            .filter(word -> word.group(1) != null && word.group(2) == null)
            .map(word -> word.group(1))
            .distinct()
            .toList();
    Column measured =
        choice.y() == null ? null : new ColumnFinder(table).required("--y", choice.y());
    // The sigma of a Gaussian is not the column of errors, nor its N the column of counts.
    Stream<String> columns =
        table.columns().stream()
            .filter(column -> !column.equals(measured) && !ErrorName.isPlain(column.name()))
            .flatMap(
                c -> Stream.of(c.name(), Spellings.withoutUnit(c.name()), "col" + c.position()));
    List<String> data = Stream.concat(Stream.of("x"), columns).toList();
    return words.stream().filter(word -> !isData(word, words, data) && !isConstant(word)).toList();
  }

  /** Another case will do for a longer name; but n and N are two things. */
  private static boolean isData(String word, List<String> words, List<String> data) {
    boolean anyCase = word.length() > 1 || word.equals("X");
    return data.contains(word)
        || (anyCase
            && data.stream()
                .anyMatch(name -> name.equalsIgnoreCase(word) && !words.contains(name)));
  }

  private static boolean isConstant(String word) {
    try {
      return Formula.parse(word, List.of()).size() > 0;
    } catch (InputException unknown) {
      return false;
    }
  }
}
