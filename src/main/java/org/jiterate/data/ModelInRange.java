package org.jiterate.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jiterate.data.column.Measurements;
import org.jiterate.data.column.Range;
import org.jiterate.data.column.RowModel;
import org.jiterate.formula.Densities;
import org.jiterate.formula.Enclosure;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;

/**
 * A model with the range over which each of its {@code pdf(…)} has unit area, and its integrands.
 */
final class ModelInRange {
  /** The panels from which the integral of a pdf starts. */
  private static final int PANELS = 16;

  /** A test for narrow features, and the panel that it adds, cost about this many values. */
  private static final int VALUES_FOR_A_TEST = 3 * Quadrature.NODES;

  private final RowModel written;
  private final Range range;
  private final LongConsumer meter;
  private final Effort effort;
  private final boolean hasDensities;
  private final ByParameters<RowModel> normalised = new ByParameters<>(this::normalise);

  ModelInRange(RowModel written, Range range, Effort effort) {
    this(written, range, effort, operations -> {});
  }

  private ModelInRange(RowModel written, Range range, Effort effort, LongConsumer meter) {
    this.written = written;
    this.range = range;
    this.effort = effort;
    this.meter = meter;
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

  /**
   * Returns it for a sample of its rows.
   *
   * @param listener hears of the operations that narrow features take, which nobody can foretell
   */
  ModelInRange on(Measurements sample, LongConsumer listener) {
    return new ModelInRange(sample.model(), range, effort, listener);
  }

  /** Returns it with another limit on the search for narrow features; see {@link Effort}. */
  ModelInRange searching(int sparePanels, Runnable ranOut) {
    return new ModelInRange(
        written, range, new Effort(sparePanels, ranOut, effort.keepsStoredBits()));
  }

  Range range() {
    return range;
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

  /** Returns it for bins: the intervals are the rows from this one on, which give other columns. */
  Quadrature.Integrand inRows(double[] parameters, int firstRow) {
    return integrand(at(parameters), parameters, firstRow, Double.NEGATIVE_INFINITY);
  }

  /** Returns it as a density in x, which is 0 where the model is negative. */
  Quadrature.Integrand asDensity(double[] parameters) {
    return integrand(at(parameters), parameters, 0, 0);
  }

  private Quadrature.Integrand integrand(
      RowModel model, double[] parameters, int firstRow, double floor) {
    return new Quadrature.Integrand() {
      @Override
      public double[] at(double[] x, int[] intervals) {
        Arrays.setAll(intervals, i -> firstRow + intervals[i]);
        double[] values = model.at(parameters, x, intervals);
        Arrays.setAll(values, i -> Math.max(floor, values[i]));
        return values;
      }

      @Override
      public boolean isGentle(Enclosure x, int first, int last) {
        meter.accept((long) VALUES_FOR_A_TEST * model.size());
        return model.isGentle(parameters, x, firstRow + first, firstRow + last);
      }

      @Override
      public Effort effort() {
        return effort;
      }

      @Override
      public void chargeFor(int panels) {
        meter.accept((long) panels * Quadrature.NODES * model.size());
      }
    };
  }

  /** Returns the terms of its outermost sum; none if it is no sum. */
  List<ModelInRange> terms() {
    List<RowModel> terms = written.terms();
    return terms.size() == 1
        ? List.of()
        : terms.stream().map(term -> new ModelInRange(term, range, effort)).toList();
  }

  private RowModel normalise(double[] parameters) {
    Densities.Support support =
        new Densities.Support() {
          @Override
          public double area(Formula part) {
            return Quadrature.across(
                evenEdges(range, PANELS), integrand(ofX(part), parameters, 0, 0));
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
