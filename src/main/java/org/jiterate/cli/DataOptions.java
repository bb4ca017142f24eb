package org.jiterate.cli;

import static org.jiterate.io.InputException.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.data.Constraint;
import org.jiterate.data.DataCovariance;
import org.jiterate.data.DataSet;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.Condition;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.jiterate.data.column.Spellings;
import org.jiterate.data.table.DecimalMark;
import org.jiterate.data.table.Separator;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.fit.DataSets;
import org.jiterate.io.InputException;
import org.jiterate.io.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The model, and how to read the table that it is fitted to. */
final class DataOptions {
  static final String STANDARD_INPUT = "-";

  /** The options here that belong to the fit, and not to one of its tables. */
  static final Set<String> OF_THE_WHOLE_FIT = Set.of("--constrain", "--no-search");

  /** People write the equation as they know it. */
  private static final Pattern LEFT_SIDE =
      Pattern.compile("\\s*(\\p{L}[\\p{L}\\p{N}_]*)\\s*=(?!=)");

  @Option(
      names = "--model",
      paramLabel = "FORMULA",
      description = "y as a formula of the parameters, x, and any column by name.")
  private @Nullable String model;

  @Option(
      names = "--cost",
      paramLabel = "WORD",
      description =
          "chi2 (default), poisson for counts, binomial, or for events unbinned or extended.")
  private @Nullable CostKind cost;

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
      description = "The column of their errors, or several; a formula such as 0.5; 5%%; or none.")
  private @Nullable String sigma;

  @Option(
      names = "--sigma-x",
      paramLabel = "COLUMN",
      description = "The errors of x, in the same way.")
  private @Nullable String sigmaX;

  @Option(
      names = "--trials",
      paramLabel = "COLUMN",
      description = "For --cost binomial: the column of the trials, or a formula.")
  private @Nullable String trials;

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "For a fit of events: the column of their weights, or a formula.")
  private @Nullable String weight;

  @Option(
      names = "--edges",
      paramLabel = "LOW,HIGH",
      description = "The two columns of the bins' edges, or none. Default: as found.")
  private @Nullable String edges;

  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      description = "Use only the rows whose x lies here; one end may be left out.")
  private @Nullable String range;

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "Use only the rows that meet it: 'flag == 0 and band == V'.")
  private @Nullable String where;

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
      names = "--block",
      paramLabel = "N",
      description = "Which of a file's several tables to read, from 1.")
  private @Nullable Integer block;

  @Option(names = "--join-blocks", description = "Read all of a file's tables as one.")
  private boolean joinsBlocks;

  @Option(names = "--hidden-rows", description = "Use the rows that an .xlsx file hides, too.")
  private boolean usesHiddenRows;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Which sheet of an .xlsx file to read, by name or by position from 1.")
  private @Nullable String sheet;

  @Option(
      names = "--constrain",
      paramLabel = "NAME=VALUE:SIGMA",
      description = "An outside measurement of a parameter: m=91.19:0.02.")
  private List<String> constraints = new ArrayList<>();

  @Option(
      names = "--no-search",
      description = "Stay in the minimum that MIGRAD finds from the start; seek no lower one.")
  private boolean noSearch;

  boolean searches() {
    return !noSearch;
  }

  List<Constraint> constraints() {
    return ParameterOptions.constraints(constraints);
  }

  boolean isGiven() {
    return skip != 0
        || noSearch
        || joinsBlocks
        || usesHiddenRows
        || !constraints.isEmpty()
        || Stream.of(model, cost, x, y, sigma, sigmaX, trials, weight, edges, range, covariance)
            .anyMatch(Objects::nonNull)
        || Stream.of(where, separator, decimalMark, block, sheet).anyMatch(Objects::nonNull);
  }

  String model() {
    if (model == null) {
      throw new InputException("give the formula to fit with --model, as in --model 'a+b*x'");
    }
    Matcher left = LEFT_SIDE.matcher(model);
    return model.substring(left.lookingAt() ? left.end() : 0).strip();
  }

  /** Reads the one table of a fit. */
  DataSets read(String file, Console console) {
    return new DataSets(List.of(readTable(file, console)), constraints(), searches());
  }

  DataSet readTable(String file, Console console) {
    String formula = model();
    ColumnChoice choice = choice();
    List<String> texts = where == null ? List.of() : Condition.possibleTexts(where);
    TableFormat format =
        new TableFormat(
            separator, decimalMark, skip, block, sheet, joinsBlocks, usesHiddenRows, texts);
    Set<String> mentioned = mentioned();
    Predicate<String> isKnown = name -> Spellings.isKnown(name, mentioned);
    Table table =
        file.equals(STANDARD_INPUT)
            ? Table.read(
                TextFiles.open(console.in(), "standard input", Table.MAX_BYTES), format, isKnown)
            : Table.read(Path.of(file), format, isKnown);
    DataCovariance matrix =
        covariance == null ? null : DataCovariance.read(covariance, decimalMark, table.rows());
    return new DataSet(table, choice, matrix, formula);
  }

  private ColumnChoice choice() {
    CostKind kind = Objects.requireNonNullElse(cost, CostKind.CHI2);
    refuse(skip < 0, "--skip must not be negative");
    refuse(block != null && block < 1, "--block counts from 1");
    refuse(block != null && joinsBlocks, "give --block or --join-blocks, not both");
    refuse(
        covariance != null && (sigma != null || isUsed(sigmaX)),
        "give --sigma or --covariance, not both: the matrix holds all errors");
    refuse(
        kind != CostKind.CHI2 && (isUsed(sigma) || isUsed(sigmaX) || covariance != null),
        "--sigma, --sigma-x and --covariance go with --cost chi2; a likelihood has its own errors");
    refuse(trials != null && kind != CostKind.BINOMIAL, "--trials needs --cost binomial");
    ColumnChoice choice =
        new ColumnChoice(x, measured(), sigma, sigmaX, trials, edges, kind, range())
            .withWeight(weight)
            .withWhere(where);
    refuse(
        !choice.hasY() && (y != null || isUsed(edges)),
        "--cost %s takes one column of events, with --x; it has no --y or --edges"
            .formatted(kind.name().toLowerCase(Locale.ROOT)));
    refuse(
        choice.hasY() && isUsed(weight),
        "--weight goes with --cost unbinned or extended; for least squares give errors, as in"
            + " --sigma '1/sqrt(weight)'");
    return choice;
  }

  private static boolean isUsed(@Nullable String column) {
    return column != null && !column.equalsIgnoreCase(ColumnChoice.NONE);
  }

  private static void refuse(boolean condition, String message) {
    if (condition) {
      throw new InputException(message);
    }
  }

  /** In "U = r*I" the left side names the measured column; "y =" names none. */
  private @Nullable String measured() {
    Matcher left = LEFT_SIDE.matcher(String.valueOf(model));
    return y == null && left.lookingAt() && !left.group(1).equalsIgnoreCase("y")
        ? left.group(1)
        : y;
  }

  private Range range() {
    String text = range;
    return text == null
        ? Range.ALL
        : ParameterOptions.range(
            text, "", message -> new InputException("--range " + quote(text) + ": " + message));
  }

  private Set<String> mentioned() {
    return Stream.concat(
            Arrays.stream(model().split("[^\\p{L}\\p{N}_]+", -1)),
            Stream.of(x, measured(), sigma, sigmaX, trials, weight))
        .filter(word -> word != null && word.matches("\\p{L}.*"))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }
}
