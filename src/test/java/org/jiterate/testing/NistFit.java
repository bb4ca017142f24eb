package org.jiterate.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.formula.Formula;
import org.jiterate.functions.Jitter;

/** The χ² of one of NIST's nonlinear regression data sets. */
public final class NistFit implements FCNBase {
  private static final int FIRST_DATA_LINE = 60;

  private final String name;
  private final double sigma;
  private final double[][] parameterRows;
  private final double[][] observations;
  private final String[] names;
  private final Formula model;

  private NistFit(Map<String, String> row) {
    name = row.get("dataset");
    sigma = Double.parseDouble(row.get("sigma"));
    List<String> lines = Reference.lines("nist/" + name + ".dat");
    parameterRows =
        lines.stream()
            .filter(line -> line.matches("\\s*b\\d+ =.*"))
            .map(line -> numbers(line.substring(line.indexOf('=') + 1)))
            .toArray(double[][]::new);
    observations =
        lines.stream()
            .skip(FIRST_DATA_LINE)
            .filter(line -> !line.isBlank())
            .map(NistFit::numbers)
            .toArray(double[][]::new);
    names =
        IntStream.rangeClosed(1, parameterRows.length)
            .mapToObj(i -> "b" + i)
            .toArray(String[]::new);
    model =
        Formula.parse(row.get("model"), Stream.concat(Stream.of(names), Stream.of("x")).toList());
  }

  /** All 25 data sets. */
  public static List<NistFit> all() {
    return Reference.table("nist-models.tsv").stream().map(NistFit::new).toList();
  }

  /** The 17 whose exact errors are known. */
  public static List<NistFit> withExactErrors() {
    return all().stream().filter(fit -> fit.exactErrors().length > 0).toList();
  }

  public static NistFit named(String name) {
    return Reference.table("nist-models.tsv").stream()
        .filter(row -> row.get("dataset").equals(name))
        .map(NistFit::new)
        .findFirst()
        .orElseThrow();
  }

  public String name() {
    return name;
  }

  @Override
  public double valueOf(double[] p) {
    double[] values = Arrays.copyOf(p, names.length + 1);
    double chi2 = 0;
    for (double[] observation : observations) {
      values[names.length] = observation[1];
      double pull = (observation[0] - model.applyAsDouble(values)) / sigma;
      chi2 += pull * pull;
    }
    return chi2;
  }

  /** This χ² with jitter of the given amplitude. */
  public FCNBase withNoise(double amplitude) {
    return p -> valueOf(p) + amplitude * Jitter.at(p);
  }

  /** NIST's start 1 or 2. */
  public double[] start(int number) {
    return column(number - 1);
  }

  /** The minimum to full precision where it is known, or else NIST's certified one. */
  public double[] minimum() {
    double[] exact = exact("value");
    return exact.length > 0 ? exact : column(2);
  }

  /** The errors from the full Hessian; empty where they are not known. */
  public double[] exactErrors() {
    return exact("error");
  }

  /** Parameters b1, b2… at these values, with steps of 10%. */
  public MnUserParameters parametersAt(double[] values) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < values.length; i++) {
      parameters.add(names[i], values[i], 0.1 * Math.abs(values[i]));
    }
    return parameters;
  }

  @Override
  public String toString() {
    return name;
  }

  private double[] column(int index) {
    return Arrays.stream(parameterRows).mapToDouble(row -> row[index]).toArray();
  }

  private double[] exact(String column) {
    return Reference.table("nist-errors.tsv").stream()
        .filter(row -> row.get("dataset").equals(name))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .toArray();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.trim().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
