package org.jiterate.engine;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the metric's slopes up to date, from the cheapest source that will do: FCN's own gradient,
 * forward differences, or the stencil's probes. It remembers what the last of them showed.
 */
final class Derivatives {
  /** A supplied slope may differ by this share, or by what moves the minimum this many errors. */
  private static final double GRADIENT_TOLERANCE = 0.05;

  /** The most steps in a row with forward differences, which do not rescale the axes. */
  private static final int MAX_FORWARD_RUN = 3;

  /** The most that an axis grows after one step, since an inflection looks flat. */
  private static final double MAX_STRETCH = 10;

  private final Settings settings;
  private final Objective objective;
  private final Metric metric;
  private final Stencil stencil;
  private final boolean checkGradient;
  private @Nullable UnaryOperator<double[]> supplied;
  private int forwardRun;
  private boolean probed;
  private boolean finite;
  private boolean convex = true;

  Derivatives(
      Settings settings,
      Objective objective,
      Metric metric,
      Stencil stencil,
      @Nullable UnaryOperator<double[]> supplied,
      boolean checkGradient) {
    this.settings = settings;
    this.objective = objective;
    this.metric = metric;
    this.stencil = stencil;
    this.supplied = supplied;
    this.checkGradient = checkGradient;
  }

  /** Gets the first slopes. Only a seed with a trusted gradient needs no probes. */
  void start(double[] point, double value) {
    if (!metric.isSeeded() || checkGradient || !takeSupplied(point)) {
      probe(point, value);
    }
  }

  /** Gets the slopes after a step; forward differences will do far from the minimum. */
  void follow(double[] point, double value, boolean far) {
    probed = false;
    if (takeSupplied(point)) {
      convex = true;
    } else if (far
        && convex
        && forwardRun < MAX_FORWARD_RUN
        && stencil.measureForward(point, value)) {
      forwardRun++;
      finite = true;
    } else {
      measure(point, value, Math.max(1, settings.strategy().gradientCycles()), MAX_STRETCH);
    }
  }

  /** Probes every axis with care. A supplied gradient that disagrees is used no more. */
  void probe(double[] point, double value) {
    measure(point, value, Stencil.THOROUGH, Double.POSITIVE_INFINITY);
    if (supplied == null || !finite) {
      takeSupplied(point);
      return;
    }
    double[] differences = metric.slopes.clone();
    boolean agrees = takeSupplied(point);
    for (int i = 0; checkGradient && i < differences.length; i++) {
      double allowed =
          GRADIENT_TOLERANCE * (Math.abs(differences[i]) + Math.sqrt(settings.errorDef()));
      agrees &= Math.abs(metric.slopes[i] - differences[i]) <= allowed + stencil.slopeError(i);
    }
    if (!agrees) {
      supplied = null;
      finite = true;
      System.arraycopy(differences, 0, metric.slopes, 0, differences.length);
    }
  }

  /** Notes that the axes have turned away from the probes. */
  void forgetProbes() {
    probed = false;
  }

  /** Returns whether the stencil holds probes along the present axes at the present point. */
  boolean areProbed() {
    return probed;
  }

  boolean areSupplied() {
    return supplied != null;
  }

  /** Returns whether the slopes come from forward differences, too rough to end on. */
  boolean areRough() {
    return forwardRun > 0;
  }

  /** Returns whether there are slopes along all axes. */
  boolean areFinite() {
    return finite;
  }

  /** Returns whether FCN is convex as far as is known. */
  boolean areConvex() {
    return convex;
  }

  boolean isConcave(int axis) {
    return probed && stencil.isConcave(axis);
  }

  /** Returns the relative error of the metric that the present probes found, or 0 without any. */
  double change() {
    return probed ? stencil.change() : 0;
  }

  private void measure(double[] point, double value, int cycles, double maxStretch) {
    finite = stencil.measure(point, value, cycles, maxStretch);
    convex = stencil.isConvex();
    forwardRun = 0;
    probed = true;
  }

  /** Returns false if there is no supplied gradient, or it is not finite. */
  private boolean takeSupplied(double[] point) {
    if (supplied == null) {
      return false;
    }
    metric.project(objective.gradient(supplied, point));
    finite = Double.isFinite(metric.edm());
    forwardRun = 0;
    return finite;
  }
}
