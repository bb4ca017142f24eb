package org.jiterate.report.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jfree.chart.axis.NumberAxis;

/** One axis of a {@link Plot}. It grows to hold all that is drawn. */
public final class Axis {
  private static final double MARGIN = 0.04;
  private static final int MOST_TICKS = 10;

  /** The share of its span by which an axis may grow beyond its focus, at either end. */
  private static final double GROWTH = 0.25;

  /** Farther out than this many spans, a coordinate could overflow the drawing. */
  private static final double FAR_OUTSIDE = 20;

  /** This many spans from 0, labels such as those of timestamps get too long for a phone. */
  private static final double FAR_FROM_ZERO = 1e4;

  private enum Scale {
    LINEAR,
    COUNTING,
    LOGARITHMIC
  }

  private final String label;
  private final Scale scale;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private double floor = Double.NEGATIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;

  private Axis(String label, Scale scale) {
    this.label = label;
    this.scale = scale;
  }

  /** Makes an ordinary axis. */
  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR);
  }

  /** Makes an axis with ticks at whole numbers. */
  public static Axis counting(String label) {
    return new Axis(label, Scale.COUNTING);
  }

  /** Makes a logarithmic axis, on which only positive values are drawn. */
  public static Axis logarithmic(String label) {
    return new Axis(label, Scale.LOGARITHMIC);
  }

  /** Keeps the axis near this range, so that a pole or a long tail runs off the plot. */
  public Axis focusedOn(double low, double high) {
    double from = place(low);
    double to = place(high);
    if (from < to) {
      floor = from - GROWTH * (to - from);
      ceiling = to + GROWTH * (to - from);
    }
    return this;
  }

  /** Makes room for a value, and returns its coordinate: NaN if it cannot be drawn. */
  double place(double value) {
    double coordinate = scale == Scale.LOGARITHMIC ? Math.log10(value) : value;
    if (!(Math.abs(coordinate) < 1e300)) {
      return Double.NaN;
    }
    lowest = Math.min(lowest, Math.max(floor, coordinate));
    highest = Math.max(highest, Math.min(ceiling, coordinate));
    double far = FAR_OUTSIDE * (ceiling - floor);
    return Math.max(floor - far, Math.min(ceiling + far, coordinate));
  }

  /** Places the lower end of a bar or band, which runs off a logarithmic axis if it reaches 0. */
  double placeLowerEnd(double value) {
    boolean below = scale == Scale.LOGARITHMIC && value <= 0 && Double.isFinite(floor);
    return below ? floor - (ceiling - floor) - 1 : place(value);
  }

  NumberAxis build() {
    double from = lowest <= highest ? lowest : 0;
    double to = lowest <= highest ? highest : 1;
    if (scale == Scale.LOGARITHMIC && to - from < 1) {
      from = (from + to - 1) / 2;
      to = from + 1;
    }
    double margin = MARGIN * (to - from);
    if (to - from <= Math.max(1e-290, 1e-13 * Math.abs(to))) {
      margin = scale == Scale.LINEAR && Math.abs(to) > 1e-280 ? Math.abs(to) / 10 : 0.6;
    }
    boolean fewDecades = scale == Scale.LOGARITHMIC && to - from < 3;
    BigDecimal offset =
        scale == Scale.LINEAR ? offset(from - margin, to + margin) : BigDecimal.ZERO;
    NumberAxis axis = fewDecades ? new ShortLogAxis(label) : new NumberAxis(label + less(offset));
    axis.setRange(from - margin, to + margin);
    double finest = Math.max(scale == Scale.LINEAR ? 0 : 1, (to - from + 2 * margin) / MOST_TICKS);
    axis.setStandardTickUnits(new Ticks(scale == Scale.LOGARITHMIC, finest, offset));
    return Chart.lettered(axis);
  }

  /** Returns a round number near the axis if its labels would be long without one, and else 0. */
  private static BigDecimal offset(double from, double to) {
    if (Math.abs(to) < FAR_FROM_ZERO * (to - from)) {
      return BigDecimal.ZERO;
    }
    int place = (int) Math.ceil(Math.log10(to - from)) + 1;
    return BigDecimal.valueOf(to).setScale(-place, RoundingMode.HALF_EVEN);
  }

  private static String less(BigDecimal offset) {
    return offset.signum() == 0
        ? ""
        : (offset.signum() > 0 ? " − " : " + ") + Ticks.label(offset.abs());
  }
}
