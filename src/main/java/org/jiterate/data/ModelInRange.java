package org.jiterate.data;

import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.data.column.Range;
import org.jiterate.data.column.RowModel;
import org.jiterate.formula.Densities;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;

/** A model with the range over which each of its {@code pdf(…)} has unit area. */
final class ModelInRange {
  /** The panels from which the integral of a pdf starts. */
  private static final int PANELS = 16;

  private final RowModel written;
  private final Range range;
  private final boolean hasDensities;
  private final ByParameters<RowModel> normalised = new ByParameters<>(this::normalise);

  ModelInRange(RowModel written, Range range) {
    this.written = written;
    this.range = range;
    hasDensities = written.formula().hasDensities();
    if (hasDensities && !Double.isFinite(range.high() - range.low())) {
      throw new InputException("pdf(...) needs --range LOW:HIGH, over which it has unit area");
    }
  }

  /** Returns the edges of this many equal bins over a range. */
  static double[] evenEdges(Range range, int bins) {
    double width = (range.high() - range.low()) / bins;
    return IntStream.rangeClosed(0, bins)
        .mapToDouble(i -> i == bins ? range.high() : range.low() + i * width)
        .toArray();
  }

  /** Returns the model that holds for these parameters. */
  RowModel at(double[] parameters) {
    return hasDensities ? normalised.at(parameters) : written;
  }

  /** Returns about how many operations it takes to normalise it for new parameters. */
  int costOfNormalising() {
    return hasDensities ? 2 * PANELS * Quadrature.NODES * written.size() : 0;
  }

  /** Returns its value at one x, if it uses no other column. */
  double valueAt(double[] parameters, double x) {
    return at(parameters).at(parameters, x);
  }

  /** Returns the terms of its outermost sum; none if it is no sum. */
  List<ModelInRange> terms() {
    List<RowModel> terms = written.terms();
    return terms.size() == 1
        ? List.of()
        : terms.stream().map(term -> new ModelInRange(term, range)).toList();
  }

  private RowModel normalise(double[] parameters) {
    Densities.Support support =
        new Densities.Support() {
          @Override
          public double area(Formula part) {
            return Quadrature.across(
                evenEdges(range, PANELS), ModelIntegrand.ofDensity(ofX(part), parameters));
          }

          @Override
          public double higherEnd(Formula part) {
            RowModel model = ofX(part);
            return Math.max(model.at(parameters, range.low()), model.at(parameters, range.high()));
          }
        };
    return written.with(written.formula().normalised(support));
  }

  private RowModel ofX(Formula part) {
    RowModel model = written.with(part);
    if (!model.usesOnlyX()) {
      throw new InputException("pdf(...) is a density in x, and can use no other column");
    }
    return model;
  }

  /** Returns the formula as the user wrote it. */
  @Override
  public String toString() {
    return written.toString();
  }
}
