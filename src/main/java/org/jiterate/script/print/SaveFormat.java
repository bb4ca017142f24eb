package org.jiterate.script.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Parameter.Kind;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Limits;

/**
 * What SAVE writes. Columns 1–80, all that Fortran MINUIT reads, hold its own format. A comment
 * from column 81 holds the same at full precision, and what that format has no room for. A reader
 * takes an exact number only where it rounds to the one on the left, so that edits there count.
 */
public final class SaveFormat {
  static final int VERSION = 1;
  static final int ELEMENTS_PER_LINE = 7;
  public static final int ELEMENT_WIDTH = 11;

  private static final int FORTRAN_COLUMNS = 80;
  private static final String MARK = "#= ";
  private static final Pattern HEADER = Pattern.compile("JITERATE SAVE (\\S+)(?: UP (\\S+))?.*");
  private static final Pattern PARAMETER =
      Pattern.compile("(\\S+) (\\S+) (\\S+) (\\S+) (VARIABLE|CONSTANT|FIXED (\\d{1,9})) '(.*)'");

  /**
   * A saved parameter.
   *
   * @param fixOrder the place of a fixed one in the order of fixing, for RESTORE 1
   * @param edited whether the line has been changed since
   */
  public record Saved(Parameter parameter, int fixOrder, boolean edited) {}

  private SaveFormat() {}

  /** Returns the text that restores this fit. */
  public static String write(String title, CurrentFit fit) {
    List<String> lines = new ArrayList<>(List.of("SET TITLE", title));
    lines.add(withExact("PARAMETERS", "JITERATE SAVE " + VERSION + " UP " + fit.errorDef()));
    List<Integer> fixed = fit.fixedInOrder();
    fit.parameters()
        .forEach(
            (number, p) -> {
              String kind = p.kind() + (p.kind() == Kind.FIXED ? " " + fixed.indexOf(number) : "");
              String exact =
                  "%s %s %s %s %s '%s'"
                      .formatted(
                          p.value(), p.error(), p.lower(), p.upper(), kind, oneLine(p.name()));
              lines.add(withExact(fortranLine(number, p), exact));
            });
    lines.add("");
    fit.covariance().ifPresent(covariance -> addCovariance(lines, fit, covariance));
    return String.join("\n", lines) + "\n";
  }

  private static void addCovariance(List<String> lines, CurrentFit fit, double[][] covariance) {
    lines.add(
        withExact("SET COVARIANCE" + Fortran.i(covariance.length, 6), fit.quality().toString()));
    double[] units = writtenUnits(fit, i -> covariance[i][i]);
    StringBuilder rounded = new StringBuilder();
    List<String> exact = new ArrayList<>();
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j <= i; j++) {
        rounded.append(element(covariance[i][j] / (units[i] * units[j] * fit.errorDef())));
        exact.add(Double.toString(covariance[i][j]));
        if (exact.size() == ELEMENTS_PER_LINE || j == covariance.length - 1) {
          lines.add(withExact(rounded.toString(), String.join(" ", exact)));
          rounded.setLength(0);
          exact.clear();
        }
      }
    }
  }

  /**
   * Returns each variable's external distance for an internal one of 1. At a limit, where the slope
   * vanishes, it is the one with which MINUIT reads back the variable's error.
   */
  public static double[] writtenUnits(CurrentFit fit, IntToDoubleFunction variance) {
    List<Parameter> variables = fit.variables();
    double[] units = new double[variables.size()];
    for (int i = 0; i < units.length; i++) {
      Parameter p = variables.get(i);
      units[i] =
          Limits.hasBoth(p) && Limits.isAtLimit(p)
              ? Math.sqrt(variance.applyAsDouble(i)) / Limits.internalErrorAtLimit(p)
              : Limits.slope(p);
    }
    return units;
  }

  /** Returns the external covariance that a 1 in the file stands for. */
  public static double unit(List<Parameter> variables, int i, int j, double errorDef) {
    return Limits.slope(variables.get(i)) * Limits.slope(variables.get(j)) * errorDef;
  }

  /** Returns an element of the covariance in MINUIT's field. */
  public static String element(double value) {
    return Fortran.e(value, ELEMENT_WIDTH, 4);
  }

  /** Returns the line's comment of exact values, if it has one. */
  public static Optional<String> exactPart(String line) {
    int start = line.indexOf(" " + MARK);
    return start < 0
        ? Optional.empty()
        : Optional.of(line.substring(start + 1 + MARK.length()).strip());
  }

  /** Returns UP if this PARAMETERS line is one that SAVE wrote. */
  public static Optional<Double> errorDefIn(String line) {
    Matcher header = HEADER.matcher(exactPart(line).orElse(""));
    if (!header.matches()) {
      return Optional.empty();
    }
    if (!header.group(1).equals(Integer.toString(VERSION))) {
      throw new InputException(
          "this SAVE file has format version %s, but this release reads only version %s"
              .formatted(header.group(1), VERSION));
    }
    double errorDef = exactNumber(String.valueOf(header.group(2)));
    if (!(errorDef > 0 && Double.isFinite(errorDef))) {
      throw damaged();
    }
    return Optional.of(errorDef);
  }

  /** Returns the parameter that a line was written for, with any edits that have been made. */
  public static Optional<Saved> parameterIn(String line, ParameterLine visible) {
    Optional<Saved> saved = exactPart(line).map(SaveFormat::exactParameter);
    if (saved.isEmpty()) {
      return saved;
    }
    Parameter p = saved.get().parameter();
    ParameterLine written = ParameterLine.parse(fortranLine(visible.number(), p));
    boolean sameLimits = visible.lower() == written.lower() && visible.upper() == written.upper();
    if (visible.step() != written.step() && (visible.step() <= 0 || p.kind() == Kind.CONSTANT)) {
      return Optional.empty();
    }
    boolean sameStep = visible.step() == written.step();
    Parameter edited =
        new Parameter(
            visible.name().equals(written.name()) ? p.name() : visible.name(),
            visible.value() == written.value() ? p.value() : visible.value(),
            sameStep ? p.error() : visible.step(),
            p.lower(),
            p.upper(),
            sameStep ? p.kind() : Kind.VARIABLE);
    Parameter read = sameLimits ? edited : withLimitsOf(visible, edited);
    return Optional.of(new Saved(read, saved.get().fixOrder(), !read.equals(p)));
  }

  private static Parameter withLimitsOf(ParameterLine line, Parameter p) {
    if (p.kind() == Kind.CONSTANT || (line.lower() == 0 && line.upper() == 0)) {
      return Limits.without(p);
    }
    if (!(line.lower() < line.upper())) {
      throw ParameterLine.malformed("the lower limit is not below the upper one");
    }
    return Limits.with(p, line.lower(), line.upper());
  }

  private static Saved exactParameter(String text) {
    Matcher fields = PARAMETER.matcher(text);
    if (!fields.matches()) {
      throw damaged();
    }
    boolean fixed = fields.group(6) != null;
    Parameter p =
        new Parameter(
            fields.group(7),
            exactNumber(fields.group(1)),
            exactNumber(fields.group(2)),
            exactNumber(fields.group(3)),
            exactNumber(fields.group(4)),
            fixed ? Kind.FIXED : Kind.valueOf(fields.group(5)));
    if (!Double.isFinite(p.value()) || !(p.lower() < p.upper())) {
      throw damaged();
    }
    return new Saved(p, fixed ? Integer.parseInt(fields.group(6)) : 0, false);
  }

  /** Reads a number of the full-precision comment, refusing a damaged one. */
  public static double exactNumber(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw damaged();
    }
  }

  static InputException damaged() {
    return new InputException(
        "the exact values after '#=' are damaged; delete them to use the rounded ones");
  }

  private static String fortranLine(int number, Parameter p) {
    String name = p.name().replaceAll("[^ -~]|['\"#]", "_");
    name = name.substring(0, Math.min(name.length(), NameColumn.NAME_WIDTH));
    return Fortran.i(number, 6)
        + ("'" + Fortran.left(name, NameColumn.NAME_WIDTH) + "'")
        + Fortran.e(p.value(), 13, 5)
        + Fortran.e(p.isVariable() ? p.step() : 0, 13, 5)
        + (Limits.hasBoth(p) ? Fortran.e(p.lower(), 13, 5) + Fortran.e(p.upper(), 13, 5) : "");
  }

  private static String withExact(String fortran, String exact) {
    return Fortran.left(fortran, FORTRAN_COLUMNS) + MARK + exact;
  }

  private static String oneLine(String name) {
    return name.replaceAll("\\p{Cc}", " ");
  }
}
