package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.io.Numbers;
import org.jiterate.numeric.Vectors;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/**
 * The parts of a model that is a sum, such as a signal and its background. The terms of a
 * polynomial mean nothing alone, so they make one part.
 */
final class SumParts {
  private static final List<Style> STYLES = List.of(Style.DASHED, Style.LONG_DASHED, Style.DOTTED);
  private static final int NAME_WIDTH = 300;
  private static final int HIGHEST_DEGREE = 7;
  private static final double ROUNDING = 1e-9;

  /** One part, at the places where the model was sampled. */
  record Sampled(String name, double[] y) {}

  private SumParts() {}

  /** Returns the parts that are worth drawing: none, or at least two. */
  static List<Sampled> grouped(double[] x, List<Sampled> terms) {
    List<Sampled> parts = new ArrayList<>();
    List<String> monomials = new ArrayList<>();
    double[] polynomial = new double[x.length];
    for (Sampled term : terms) {
      if (isPolynomial(x, term.y())) {
        monomials.add(term.name());
        Vectors.add(polynomial, 1, term.y());
      } else {
        parts.add(term);
      }
    }
    if (!monomials.isEmpty()) {
      parts.add(0, new Sampled(String.join(" + ", monomials).replace("+ -", "- "), polynomial));
    }
    return parts.size() < 2 ? List.of() : parts;
  }

  /** Tests whether the polynomial through a few evenly spread points meets all the others. */
  private static boolean isPolynomial(double[] x, double[] y) {
    double[] sorted = Arrays.stream(x).distinct().sorted().toArray();
    int count = Math.min(HIGHEST_DEGREE + 1, sorted.length - 1);
    if (count < 2) {
      return true;
    }
    double[] nodes = new double[count];
    Arrays.setAll(nodes, k -> sorted[(sorted.length - 1) * k / (count - 1)]);
    double[] values = new double[count];
    Arrays.setAll(values, k -> y[Vectors.where(x.length, i -> x[i] == nodes[k])[0]]);
    double tolerance = ROUNDING * Arrays.stream(y).map(Math::abs).max().orElse(0);
    return IntStream.range(0, x.length)
        .allMatch(i -> Math.abs(interpolated(nodes, values, x[i]) - y[i]) <= tolerance);
  }

  /** Lagrange's formula. */
  private static double interpolated(double[] nodes, double[] values, double at) {
    double sum = 0;
    for (int k = 0; k < nodes.length; k++) {
      double term = values[k];
      for (int other = 0; other < nodes.length; other++) {
        term *= other == k ? 1 : (at - nodes[other]) / (nodes[k] - nodes[other]);
      }
      sum += term;
    }
    return sum;
  }

  /** Draws the parts. Those for which no style is left are thin, and share a name. */
  static void draw(Plot plot, Slices view, double[] x, List<Sampled> parts) {
    for (int k = 0; k < parts.size(); k++) {
      Sampled part = parts.get(k);
      int[] kept = view.outline(x, part.y());
      double[] across = Arrays.stream(kept).mapToDouble(i -> x[i]).toArray();
      double[] up = Arrays.stream(kept).mapToDouble(i -> part.y()[i]).toArray();
      if (k < STYLES.size()) {
        plot.line(
            Labels.fit(part.name(), "part " + (k + 1), NAME_WIDTH), STYLES.get(k), across, up);
      } else {
        String others = Numbers.count(parts.size() - STYLES.size(), "other part");
        plot.line(k == STYLES.size() ? others : "", Style.PLAIN, across, up);
      }
    }
  }
}
