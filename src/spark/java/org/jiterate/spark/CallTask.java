package org.jiterate.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import scala.Function1;
import scala.collection.Iterator;

/** Runs on an executor: calls FCN at the points of one partition. */
final class CallTask implements Function1<Iterator<double[][]>, TaskOutcome>, Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<FcnPool> broadcast;
  private final Request request;

  CallTask(Broadcast<FcnPool> broadcast, Request request) {
    this.broadcast = broadcast;
    this.request = request;
  }

  @Override
  public TaskOutcome apply(Iterator<double[][]> partition) {
    FcnPool pool = broadcast.value();
    // If this fails, so does the task, and Spark tries it on another machine.
    FCNBase fcn = pool.take();
    List<double[]> results = new ArrayList<>();
    Exception failure = null;
    long start = System.nanoTime();
    try {
      for (double[] point : partition.next()) {
        stopIfKilled();
        results.add(Fcn.of(fcn).call(request, point));
      }
      pool.giveBack(fcn);
    } catch (Exception e) {
      failure = e;
    }
    // What FCN returns or throws when Spark interrupts it is no result.
    stopIfKilled();
    return new TaskOutcome(results.toArray(double[][]::new), System.nanoTime() - start, failure);
  }

  private static void stopIfKilled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException();
    }
  }
}
