package org.jiterate.eval.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.Term;

/** Makes an FCN that keeps state thread-safe, by giving each thread an instance of its own. */
public final class PerThreadFcn implements Fcn {
  private final List<Consumer<FCNBase>> messages = new CopyOnWriteArrayList<>();
  private final ThreadLocal<Instance> instances;

  private static final class Instance {
    final FCNBase fcn;
    int messagesHeard;

    Instance(FCNBase fcn) {
      this.fcn = fcn;
    }
  }

  /** Takes the calling thread's instance, and a source of those for other threads. */
  @SuppressWarnings("ThreadLocalUsage") // Each FCN has its own instances.
  public PerThreadFcn(FCNBase first, Supplier<? extends FCNBase> more) {
    instances = ThreadLocal.withInitial(() -> new Instance(more.get()));
    instances.set(new Instance(first));
  }

  /** Returns this thread's instance. */
  public FCNBase mine() {
    Instance instance = instances.get();
    while (instance.messagesHeard < messages.size()) {
      messages.get(instance.messagesHeard++).accept(instance.fcn);
    }
    return instance.fcn;
  }

  /** Has every other thread's instance, present or future, take this before its next call. */
  public void tellOthers(Consumer<FCNBase> message) {
    mine();
    messages.add(message);
    instances.get().messagesHeard++;
  }

  @Override
  public boolean hasGradient() {
    return Fcn.of(mine()).hasGradient();
  }

  @Override
  public List<Term> terms() {
    return Fcn.of(mine()).terms();
  }

  @Override
  public double[] call(Request request, double[] point) {
    return Fcn.of(mine()).call(request, point);
  }
}
