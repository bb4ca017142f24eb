package org.jiterate.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.spark.SparkEvaluator.FcnFactory;
import org.jspecify.annotations.Nullable;

/** What is broadcast: it lends each running task of an executor an FCN of its own. */
final class FcnPool implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] source;
  private final boolean sourceIsFactory;
  private transient @Nullable Deque<FCNBase> idle;

  private FcnPool(Object source, boolean sourceIsFactory, String advice) {
    try {
      this.source = JavaBytes.write(source);
    } catch (IOException e) {
      throw new IllegalArgumentException(advice + " Not serializable: " + e.getMessage(), e);
    }
    this.sourceIsFactory = sourceIsFactory;
  }

  static FcnPool copiesOf(FCNBase fcn) {
    return new FcnPool(
        fcn,
        false,
        "FCN cannot be sent to Spark: make it Serializable, or give SparkEvaluator a factory.");
  }

  static FcnPool madeBy(FcnFactory factory) {
    return new FcnPool(
        factory, true, "The FCN factory cannot be sent to Spark: let it capture only plain data.");
  }

  FCNBase take() {
    FCNBase fcn = takeIdle();
    if (fcn != null) {
      return fcn;
    }
    Object copy = JavaBytes.read(source);
    return sourceIsFactory ? ((FcnFactory) copy).create() : (FCNBase) copy;
  }

  private synchronized @Nullable FCNBase takeIdle() {
    return idle == null ? null : idle.poll();
  }

  synchronized void giveBack(FCNBase fcn) {
    if (idle == null) {
      idle = new ArrayDeque<>();
    }
    idle.push(fcn);
  }
}
