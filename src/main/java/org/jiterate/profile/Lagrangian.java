package org.jiterate.profile;

import java.util.List;
import java.util.stream.Stream;
import org.jiterate.numeric.Vectors;

/**
 * What a constrained fit minimises: the augmented Lagrangian F = χ² + Σ λ(x − t) + ((x − t)/w)².
 * The quadratic term is the paper's imagined measurement t ± w of x. It reaches the parts of a
 * profile that are not convex, where no λ alone has a minimum.
 */
record Lagrangian(List<Constraint> constraints) {
  static final Lagrangian CHI2 = new Lagrangian(List.of());

  /**
   * The terms of one observable.
   *
   * @param weights the weight of each quantity in x
   * @param target t
   * @param lambda λ
   * @param width w, which is infinite if there is no quadratic term
   */
  record Constraint(double[] weights, double target, double lambda, double width) {
    double value(Sample sample) {
      return lambda * (sample.sum(weights) - target) + pull(sample) * pull(sample);
    }

    double multiplier(Sample sample) {
      return lambda + 2 * pull(sample) / width;
    }

    private double pull(Sample sample) {
      return Double.isInfinite(width) ? 0 : (sample.sum(weights) - target) / width;
    }
  }

  Lagrangian with(double[] weights, double target, double lambda, double width) {
    Constraint added = new Constraint(weights, target, lambda, width);
    return new Lagrangian(Stream.concat(constraints.stream(), Stream.of(added)).toList());
  }

  /** Returns F with the same slopes at a sample, and terms no stiffer than this rise calls for. */
  Lagrangian softened(Sample at, double rise) {
    Lagrangian soft = CHI2;
    for (Constraint term : constraints) {
      double lambda = term.multiplier(at);
      double width = Math.max(term.width, Math.sqrt(rise) / Math.abs(lambda));
      soft = soft.with(term.weights, at.sum(term.weights), lambda, width);
    }
    return soft;
  }

  /** Returns F, which is NaN where χ² or an observable is. */
  double at(Sample sample) {
    double value = sample.chi2();
    for (Constraint constraint : constraints) {
      value += constraint.value(sample);
    }
    return value;
  }

  /** Returns the derivative of F by each quantity: 1 for χ², and the effective λ for the others. */
  double[] multipliers(Sample sample) {
    double[] multipliers = Vectors.unit(sample.values().length, 0);
    for (Constraint constraint : constraints) {
      Vectors.add(multipliers, constraint.multiplier(sample), constraint.weights);
    }
    return multipliers;
  }

  /** Returns the effective λ of the term that was added last. */
  double lastMultiplier(Sample sample) {
    return constraints.get(constraints.size() - 1).multiplier(sample);
  }

  double[] gradient(LocalModel model) {
    return model.gradient(multipliers(model.sample()));
  }

  /** Returns the metric of F: the model's, with the quadratic terms. */
  Metric metric(LocalModel model) {
    Metric metric = model.metric();
    for (Constraint constraint : constraints) {
      metric = metric.withSquare(pullGradient(constraint, model));
    }
    return metric;
  }

  /** Returns the model with a metric of F, from which the quadratic terms are taken out. */
  LocalModel withMetric(LocalModel model, Metric ofF) {
    Metric metric = ofF;
    for (int last = constraints.size() - 1; last >= 0; last--) {
      Metric without = new Lagrangian(constraints.subList(0, last)).metric(model);
      metric = metric.withoutSquare(pullGradient(constraints.get(last), model), without);
    }
    return model.with(metric);
  }

  /** Returns the later model, with the metric updated by the change of the gradients. */
  LocalModel updated(LocalModel before, LocalModel after) {
    double[] step = Vectors.plus(after.at(), -1, before.at());
    double[] multipliers = multipliers(after.sample());
    double[] change = Vectors.plus(after.gradient(multipliers), -1, before.gradient(multipliers));
    for (Constraint constraint : constraints) {
      double[] pull = pullGradient(constraint, after);
      Vectors.add(change, 2 * Vectors.dot(pull, step), pull);
    }
    return withMetric(after, metric(after).updated(step, change));
  }

  private static double[] pullGradient(Constraint constraint, LocalModel model) {
    return Vectors.scaled(1 / constraint.width, model.gradient(constraint.weights));
  }
}
