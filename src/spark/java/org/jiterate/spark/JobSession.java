package org.jiterate.spark;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jiterate.eval.Batch;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.internal.Request;
import org.jspecify.annotations.Nullable;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** Runs on the driver: makes each batch a job, and puts the results as their tasks end. */
final class JobSession implements Evaluator.Session {
  /** Quick calls are packed into tasks of this length, since a task costs some milliseconds. */
  private static final double TASK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private static final int LEAST_TASKS_PER_CORE = 2;
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

  private final JavaSparkContext context;
  private final Shipment shipment;
  private final boolean ownsShipment;

  /** The last job's time for one call; until there is one, calls are taken to be slow. */
  private double nanosPerCall = TASK_NANOS;

  JobSession(JavaSparkContext context, Shipment shipment, boolean ownsShipment) {
    this.context = context;
    this.shipment = shipment;
    this.ownsShipment = ownsShipment;
  }

  @Override
  public void evaluate(Batch batch) throws InterruptedException {
    if (batch.size() == 0) {
      return;
    }
    int forAllCores = batch.size() / (LEAST_TASKS_PER_CORE * context.defaultParallelism());
    int callsPerTask = (int) Math.max(1, Math.min(forAllCores, TASK_NANOS / nanosPerCall));
    Job job = new Job(batch, callsPerTask);
    FutureAction<BoxedUnit> running = job.submit();
    try {
      job.putResults();
    } finally {
      if (job.finished.cardinality() < job.tasks) {
        running.cancel();
      }
    }
    nanosPerCall = (double) job.nanos / batch.size();
  }

  @Override
  public void close() {
    if (ownsShipment) {
      shipment.destroy();
    }
  }

  /** Spark's threads only queue events, so a slow disk or listener never holds its scheduler. */
  private final class Job {
    private final Batch batch;
    private final int callsPerTask;
    private final int tasks;
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final BitSet finished = new BitSet();
    private long nanos;
    private int tasksNeeded;
    private @Nullable FcnException failure;

    Job(Batch batch, int callsPerTask) {
      this.batch = batch;
      this.callsPerTask = callsPerTask;
      tasks = (batch.size() + callsPerTask - 1) / callsPerTask;
      tasksNeeded = tasks;
    }

    FutureAction<BoxedUnit> submit() {
      List<double[][]> points = IntStream.range(0, tasks).mapToObj(this::pointsOf).toList();
      List<Object> partitions = IntStream.range(0, tasks).<Object>mapToObj(task -> task).toList();
      SparkContext spark = context.sc();
      String callersSetting = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
      try {
        FutureAction<BoxedUnit> running =
            spark.submitJob(
                context.parallelize(points, tasks).rdd(),
                new CallTask(shipment.broadcast(), Request.of(batch)),
                CollectionConverters.asScala(partitions).toSeq(),
                (task, outcome) -> enqueue(() -> taskEnded((Integer) task, outcome)),
                () -> BoxedUnit.UNIT);
        running.onComplete(
            end -> end.isFailure() ? enqueue(() -> jobFailed(end.failed().get())) : BoxedUnit.UNIT,
            ExecutionContext.fromExecutor(Runnable::run));
        return running;
      } finally {
        spark.setLocalProperty(INTERRUPT_ON_CANCEL, callersSetting);
      }
    }

    private double[][] pointsOf(int task) {
      int first = task * callsPerTask;
      return IntStream.range(first, Math.min(batch.size(), first + callsPerTask))
          .mapToObj(batch::point)
          .toArray(double[][]::new);
    }

    private BoxedUnit enqueue(Runnable event) {
      events.add(event);
      return BoxedUnit.UNIT;
    }

    /** After FCN has thrown, waits only for the tasks that could hold an earlier failure. */
    void putResults() throws InterruptedException {
      while (finished.nextClearBit(0) < tasksNeeded) {
        events.take().run();
      }
      if (failure != null) {
        throw failure;
      }
    }

    private void taskEnded(int task, TaskOutcome outcome) {
      finished.set(task);
      nanos += outcome.nanos;
      int index = task * callsPerTask;
      for (double[] result : outcome.results) {
        Request.of(batch).put(batch, index++, result);
      }
      Throwable thrown = outcome.failure();
      if (thrown != null && task < tasksNeeded) {
        tasksNeeded = task;
        failure = new FcnException(batch.point(index), thrown);
      }
    }

    private void jobFailed(Throwable cause) {
      String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      throw new IllegalStateException("Spark gave up a batch of FCN calls: " + reason, cause);
    }
  }
}
