package org.jiterate.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.data.ColumnChoice;
import org.jiterate.data.DataCovariance;
import org.jiterate.data.DecimalMark;
import org.jiterate.data.Separator;
import org.jiterate.data.Table;
import org.jiterate.data.TableChi2;
import org.jiterate.data.TableFormat;
import org.jiterate.io.InputException;
import org.jiterate.io.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The model, and how to read the table that it is fitted to. */
final class DataOptions {
  static final String STANDARD_INPUT = "-";

  @Option(
      names = "--model",
      paramLabel = "FORMULA",
      description = "y as a formula of the parameters, x, and any column by name.")
  private @Nullable String model;

  @Option(
      names = {"--x", "--x-column"},
      paramLabel = "COLUMN",
      description = "The column of x, by name or by position from 1.")
  private @Nullable String x;

  @Option(
      names = {"--y", "--y-column"},
      paramLabel = "COLUMN",
      description = "The column of the measured values.")
  private @Nullable String y;

  @Option(
      names = {"--sigma", "--sigma-column"},
      paramLabel = "COLUMN",
      description = "The column of their errors; or a formula such as 0.5 or 'sqrt(y)'; or none.")
  private @Nullable String sigma;

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "The full covariance matrix of the measured values, in place of errors.")
  private @Nullable Path covariance;

  @Option(
      names = "--separator",
      paramLabel = "WORD",
      description = "comma, semicolon, tab, bar or space. Default: found from the file.")
  private @Nullable Separator separator;

  @Option(
      names = "--decimal",
      paramLabel = "WORD",
      description = "point or comma; the other may then group thousands. Default: as found.")
  private @Nullable DecimalMark decimalMark;

  @Option(names = "--skip", paramLabel = "N", description = "Pass over the table's first N lines.")
  private int skip;

  @Option(
      names = "--no-search",
      description = "Stay in the minimum that MIGRAD finds from the start; seek no lower one.")
  private boolean noSearch;

  boolean searches() {
    return !noSearch;
  }

  String title(String file) {
    return model() + " on " + (file.equals(STANDARD_INPUT) ? "standard input" : file);
  }

  boolean isGiven() {
    return skip != 0
        || noSearch
        || Stream.of(model, x, y, sigma, covariance, separator, decimalMark)
            .anyMatch(Objects::nonNull);
  }

  String model() {
    if (model == null) {
      throw new InputException("give the formula to fit with --model, as in --model 'a+b*x'");
    }
    // People write the equation as they know it.
    return model.replaceFirst("^\\s*[yY]\\s*=", "").strip();
  }

  /** Reads the files. The result makes χ² for a list of parameter names. */
  Function<List<String>, TableChi2> read(String file, Console console) {
    String formula = model();
    if (skip < 0) {
      throw new InputException("--skip must not be negative");
    }
    if (covariance != null && sigma != null) {
      throw new InputException(
          "give --sigma or --covariance, not both: the matrix holds all errors");
    }
    TableFormat format = new TableFormat(separator, decimalMark, skip);
    Table table =
        file.equals(STANDARD_INPUT)
            ? Table.read(
                TextFiles.open(console.in(), "standard input", Table.MAX_BYTES),
                format,
                mentioned())
            : Table.read(Path.of(file), format, mentioned());
    DataCovariance matrix =
        covariance == null
            ? null
            : DataCovariance.read(covariance, new TableFormat(null, decimalMark, 0), table.rows());
    return names -> TableChi2.of(table, new ColumnChoice(x, y, sigma), matrix, formula, names);
  }

  private Set<String> mentioned() {
    return Stream.concat(
            Arrays.stream(model().split("[^\\p{L}\\p{N}_]+", -1)), Stream.of(x, y, sigma))
        .filter(word -> word != null && word.matches("\\p{L}.*"))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }
}
