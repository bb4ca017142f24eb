package org.jiterate.spark;

import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * Makes FCN calls on the executors of a Spark 4 application, each batch as one job.
 *
 * <pre>{@code
 * IterateResult result = new IterateCommand().withEvaluator(SparkEvaluator.of(context)).run(fcn, min);
 * }</pre>
 *
 * <p>Tasks that run at the same time never share an FCN instance, so FCN need not be thread-safe,
 * except for its static fields. Results equal the serial ones bit for bit if FCN gives the same
 * bits on every machine. They reach the checkpoint and the listener task by task, on the calling
 * thread. Spark repeats the tasks of a lost executor; a job that it gives up ends the run with an
 * {@link IllegalStateException}. An interrupt cancels the job. The context is left running.
 */
public final class SparkEvaluator implements Evaluator {
  private final JavaSparkContext context;
  private final @Nullable Shipment factory;

  /** Makes FCNs on the executors. Each must be the same function as the command's own FCN. */
  @FunctionalInterface
  public interface FcnFactory extends Serializable {
    /** Returns an FCN for one task at a time. It is kept for later tasks and later runs. */
    FCNBase create();
  }

  private SparkEvaluator(JavaSparkContext context, @Nullable Shipment factory) {
    this.context = context;
    this.factory = factory;
  }

  /** Sends the command's FCN, which must be {@link Serializable}, to the executors once a run. */
  public static SparkEvaluator of(JavaSparkContext context) {
    return new SparkEvaluator(Objects.requireNonNull(context, "context"), null);
  }

  /**
   * Sends a factory to the executors, once, for an FCN that is large or cannot be serialized.
   *
   * @throws IllegalArgumentException if the factory holds something that cannot be serialized
   */
  public static SparkEvaluator of(JavaSparkContext context, FcnFactory factory) {
    Objects.requireNonNull(context, "context");
    Objects.requireNonNull(factory, "factory");
    return new SparkEvaluator(context, new Shipment(context, FcnPool.madeBy(factory)));
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if there is no factory and FCN cannot be serialized
   */
  @Override
  public Session open(FCNBase fcn) {
    if (factory != null) {
      return new JobSession(context, factory, false);
    }
    return new JobSession(context, new Shipment(context, FcnPool.copiesOf(fcn)), true);
  }
}
