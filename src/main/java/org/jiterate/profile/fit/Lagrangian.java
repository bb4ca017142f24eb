package org.jiterate.profile.fit;

import java.util.List;
import java.util.stream.Stream;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;

/**
 * What a constrained fit minimises: the augmented Lagrangian F = χ² + Σ λ(x − t) + ((x − t)/w)².
 * The quadratic term is the paper's imagined measurement t ± w of x. It reaches the parts of a
 * profile that are not convex, where no λ alone has a minimum.
 */
public record Lagrangian(Workspace work, List<Constraint> constraints) {
  /** A line search cannot see a fall of less than this many times the noise. */
  private static final double VISIBLE_FALL = 3;

  /** A sagitta of this times √n·σ keeps the noise of the matrix's eigenvalues to about 0.2. */
  private static final double SAGITTA_IN_NOISE = 20;

  /**
   * The terms of one x, a weighted sum of the quantities. Without a quadratic one, w is infinite.
   */
  public record Constraint(double[] weights, double target, double lambda, double width) {
    /** Returns (x − t)/w. */
    public double pull(Sample sample) {
      return Double.isInfinite(width) ? 0 : (sample.sum(weights) - target) / width;
    }

    /** Returns the gradient of the pull in the parameters. */
    public double[] pullGradient(LocalModel model) {
      return Vectors.scaled(1 / width, model.gradient(weights));
    }
  }

  /** Returns F with the terms of one more x. */
  public Lagrangian with(double[] weights, double target, double lambda, double width) {
    Constraint added = new Constraint(weights, target, lambda, width);
    return new Lagrangian(work, Stream.concat(constraints.stream(), Stream.of(added)).toList());
  }

  /** Returns F, which is NaN where χ² or an observable is. */
  public double at(Sample sample) {
    double value = sample.chi2();
    for (Constraint term : constraints) {
      double pull = term.pull(sample);
      value += term.lambda * (sample.sum(term.weights) - term.target) + pull * pull;
    }
    return value;
  }

  /** Returns the derivative of F by each quantity: 1 for χ², and the effective λ for the others. */
  public double[] multipliers(Sample sample) {
    double[] multipliers = Vectors.unit(sample.values().length, 0);
    for (Constraint term : constraints) {
      Vectors.add(multipliers, term.lambda + 2 * term.pull(sample) / term.width, term.weights);
    }
    return multipliers;
  }

  /** Returns the rms noise of F. */
  public double noise(Sample near) {
    return work.noise(multipliers(near), near);
  }

  /** Returns the EDM at which a fit ends. */
  public double tolerance(Sample near) {
    return Math.max(work.smoothTolerance(), VISIBLE_FALL * noise(near));
  }

  /** Returns the rise h² that the curvature should cause at the step of a second difference. */
  public double sagitta(Sample near) {
    return sagittaFor(noise(near));
  }

  double sagittaFor(double noise) {
    double aboveNoise = SAGITTA_IN_NOISE * Math.sqrt(work.size) * noise;
    return Math.max(work.smoothTolerance() / 2, Math.min(aboveNoise, work.level));
  }

  /** Returns the gradient of F in the parameters. */
  public double[] gradient(LocalModel model) {
    return model.gradient(multipliers(model.sample()));
  }

  /** Returns Newton's step for F within the limits. */
  public QuadraticStep newton(LocalModel model) {
    return QuadraticStep.of(model.at(), gradient(model), metric(model), work.bounds);
  }

  /**
   * Returns dχ²/dx along the profile of the last x, near a minimum of F. A stiff term turns a small
   * miss in x into a large one in λ, so Newton's step is counted in.
   */
  public double slopeOfProfile(LocalModel model, QuadraticStep newton) {
    Constraint term = constraints.get(constraints.size() - 1);
    double pull = term.pull(model.sample()) + Vectors.dot(term.pullGradient(model), newton.step());
    return -term.lambda() - 2 * pull / term.width();
  }

  /** Returns the metric of F: the model's, with the quadratic terms. */
  public Metric metric(LocalModel model) {
    Metric metric = model.metric();
    for (Constraint term : constraints) {
      metric = metric.withSquare(term.pullGradient(model));
    }
    return metric;
  }

  /** Returns the model with a metric of F, from which the quadratic terms are taken out. */
  LocalModel withMetric(LocalModel model, Metric ofF) {
    Metric metric = ofF;
    for (int last = constraints.size() - 1; last >= 0; last--) {
      Metric without = new Lagrangian(work, constraints.subList(0, last)).metric(model);
      metric = metric.withoutSquare(constraints.get(last).pullGradient(model), without);
    }
    return model.with(metric);
  }

  /** Returns the later model, with the metric updated by the change of the gradients. */
  public LocalModel updated(LocalModel before, LocalModel after) {
    double[] step = before.sample().stepTo(after.sample());
    double[] change = Vectors.minus(gradient(after), before.gradient(multipliers(after.sample())));
    for (Constraint term : constraints) {
      double[] pull = term.pullGradient(after);
      Vectors.add(change, 2 * Vectors.dot(pull, step), pull);
    }
    return withMetric(after, metric(after).updated(step, change));
  }
}
