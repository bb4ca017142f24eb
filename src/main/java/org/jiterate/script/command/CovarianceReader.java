package org.jiterate.script.command;

import static org.jiterate.script.print.SaveFormat.ELEMENT_WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Covariances;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jiterate.script.print.SaveFormat;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;

/** SET COVARIANCE: reads the lower triangle of the internal covariance over UP, by rows. */
final class CovarianceReader {
  private static final Pattern WORD = Pattern.compile("\\S+");

  /** A number as it is written, and the external one from SAVE's comment, or NaN. */
  private record Element(double written, double exact) {
    boolean isExactIn(double unit) {
      return SaveFormat.element(exact / unit).equals(SaveFormat.element(written));
    }
  }

  private final Session session;
  private final Input input;
  private final CurrentFit fit;

  CovarianceReader(Session session, Input input) {
    this.session = session;
    this.input = input;
    fit = session.fit;
  }

  void read(ScriptLine command) {
    List<Parameter> variables = fit.variables();
    long n = variables.size();
    long wanted = triangle(n);
    Optional<Quality> savedQuality = SaveFormat.exactPart(command.text()).flatMap(this::quality);
    long announced = triangle((long) Fields.number(Statement.of(command).rest()).orElse(0));
    long toRead = input.isFile() ? wanted : Math.max(wanted, announced);
    List<Element> elements = elements(input.prompting("COVARIANCE> ", () -> lines(toRead)));
    session.warnings.moveTo(command);
    if (elements.size() != wanted || n == 0) {
      String mismatch =
          "SET COVARIANCE is followed by %s numbers, but %s variable parameters need %s"
              .formatted(elements.size(), n, wanted);
      // A whole matrix of other parameters can be left out; a cut one means a damaged file.
      throw elements.size() == announced && announced > 0
          ? new Refusal(mismatch + "; they are ignored")
          : new InputException(mismatch);
    }
    double[][] covariance = new double[variables.size()][variables.size()];
    double[] units =
        SaveFormat.writtenUnits(fit, i -> elements.get((int) triangle(i + 1L) - 1).exact());
    boolean allExact = true;
    int next = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        Element element = elements.get(next++);
        double unit = SaveFormat.unit(variables, i, j, fit.errorDef());
        // Files of the first release have the slope for their unit at a limit too.
        boolean exact =
            element.isExactIn(units[i] * units[j] * fit.errorDef()) || element.isExactIn(unit);
        allExact &= exact;
        covariance[i][j] = exact ? element.exact() : element.written() * unit;
        covariance[j][i] = covariance[i][j];
      }
    }
    install(covariance, allExact ? savedQuality : Optional.empty());
  }

  private void install(double[][] covariance, Optional<Quality> savedQuality) {
    if (!Covariances.isUsable(covariance)) {
      throw new InputException("SET COVARIANCE has a diagonal element that is not positive");
    }
    fit.setStatus("SET COV", "RESET", 0);
    List<Parameter> variables = fit.variables();
    if (savedQuality.isPresent() && fit.findings().errorsAreSaved) {
      fit.setErrors(new double[0], covariance, savedQuality.get());
      return;
    }
    double[] errors = new double[covariance.length];
    Arrays.setAll(errors, i -> Limits.error(variables.get(i), covariance[i][i]));
    boolean positive = savedQuality.isPresent() || Covariances.isPositiveDefinite(covariance);
    if (!positive) {
      session.warnings.note("the covariance is not positive definite; HESSE or ITERATE renews it");
    }
    fit.setErrors(
        errors,
        covariance,
        savedQuality.orElse(positive ? Quality.ACCURATE : Quality.NOT_POSITIVE));
  }

  private static long triangle(long n) {
    return n * (n + 1) / 2;
  }

  private Optional<Quality> quality(String name) {
    return Arrays.stream(Quality.values()).filter(q -> q.name().equals(name)).findFirst();
  }

  /** Reads the lines of numbers. In a file it reads them all, to notice a matrix that is larger. */
  private List<ScriptLine> lines(long wanted) {
    List<ScriptLine> lines = new ArrayList<>();
    long count = 0;
    while (count < wanted || input.isFile()) {
      ScriptLine line = input.peek();
      if (line == null
          || !(line.isBlank() ? count < wanted : ParameterLine.isNumbered(line.text()))
          || ParameterLine.isQuoted(line.text())) {
        break;
      }
      input.next();
      session.warnings.moveTo(line);
      count += numbers(line, isFree(line)).size();
      lines.add(line);
    }
    return lines;
  }

  private List<Element> elements(List<ScriptLine> lines) {
    boolean free = lines.stream().anyMatch(CovarianceReader::isFree);
    List<Element> elements = new ArrayList<>();
    for (ScriptLine line : lines) {
      session.warnings.moveTo(line);
      List<Double> written = numbers(line, free && isSeparated(line));
      List<String> exact = Fields.split(SaveFormat.exactPart(line.text()).orElse(""));
      boolean hasExact = exact.size() == written.size();
      for (int i = 0; i < written.size(); i++) {
        elements.add(
            new Element(
                written.get(i), hasExact ? SaveFormat.exactNumber(exact.get(i)) : Double.NaN));
      }
    }
    return elements;
  }

  private static boolean isSeparated(ScriptLine line) {
    return Fields.areNumbers(ScriptLine.withoutComment(line.text()));
  }

  /** Returns whether a line holds numbers that do not keep to the columns of E11.4. */
  private static boolean isFree(ScriptLine line) {
    return isSeparated(line) && !keepsToColumns(ScriptLine.withoutComment(line.text()));
  }

  private static List<Double> numbers(ScriptLine line, boolean free) {
    String text = ScriptLine.withoutComment(line.text());
    if (free) {
      return Fields.split(text).stream().map(CovarianceReader::number).toList();
    }
    List<Double> numbers = new ArrayList<>();
    for (int start = 0; start < text.length(); start += ELEMENT_WIDTH) {
      String field =
          text.substring(start, Math.min(text.length(), start + ELEMENT_WIDTH)).replace(" ", "");
      // Without a point, four decimals are implied.
      numbers.add(field.contains(".") ? number(field) : number(field) / 1e4);
    }
    return numbers;
  }

  private static boolean keepsToColumns(String text) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (text.contains(",") || text.contains("\t")) {
      return false;
    }
    if (words.stream().allMatch(word -> word.end() % ELEMENT_WIDTH == 0)) {
      return true;
    }
    int previous = -1;
    for (MatchResult word : words) {
      int field = word.start() / ELEMENT_WIDTH;
      if (field == previous || field != (word.end() - 1) / ELEMENT_WIDTH) {
        return false;
      }
      previous = field;
    }
    return true;
  }

  private static double number(String field) {
    return Fields.number(field)
        .orElseThrow(
            () ->
                new InputException(
                    InputException.quote(field) + " in SET COVARIANCE is not a number"));
  }
}
