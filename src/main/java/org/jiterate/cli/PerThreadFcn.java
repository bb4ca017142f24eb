package org.jiterate.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.script.ScriptFcn;
import org.jspecify.annotations.Nullable;

/**
 * Makes a user's FCN thread-safe by giving each thread an instance of its own. Every instance hears
 * the names and the flags, but only the first hears flag 3, on which results are written.
 */
class PerThreadFcn implements ScriptFcn {
  private final List<Consumer<ScriptFcn>> history = new CopyOnWriteArrayList<>();
  private final ThreadLocal<Instance> instances;

  private static final class Instance {
    final FCNBase fcn;
    int heard;
    @Nullable Map<String, ToDoubleFunction<double[]>> observables;

    Instance(FCNBase fcn) {
      this.fcn = fcn;
    }
  }

  @SuppressWarnings("ThreadLocalUsage") // Each FCN class has its own instances.
  private PerThreadFcn(FCNBase first, Supplier<FCNBase> more) {
    instances = ThreadLocal.withInitial(() -> new Instance(more.get()));
    instances.set(new Instance(first));
  }

  /** Takes the calling thread's instance, and a source of those for other threads. */
  @SuppressWarnings("UnnecessaryMethodReference") // It hides the interface ScriptFcn.
  static FCNBase of(FCNBase first, Supplier<FCNBase> more) {
    PerThreadFcn fcn =
        first instanceof FCNGradientBase
            ? new WithGradient(first, more)
            : new PerThreadFcn(first, more);
    if (first instanceof ScriptFcn) {
      return fcn;
    }
    // An FCN that takes no flags must not seem to.
    return fcn instanceof WithGradient gradient ? new Plain(gradient) : fcn::valueOf;
  }

  @Override
  public double valueOf(double[] parameters) {
    return mine().valueOf(parameters);
  }

  @Override
  public double valueOf(double[] parameters, int flag) {
    ScriptFcn fcn = (ScriptFcn) mine();
    if (flag != END) {
      double[] point = parameters.clone();
      record(other -> other.valueOf(point.clone(), flag));
    }
    return fcn.valueOf(parameters, flag);
  }

  @Override
  public void setParameterNames(List<String> names) {
    ScriptFcn fcn = (ScriptFcn) mine();
    record(other -> other.setParameterNames(names));
    fcn.setParameterNames(names);
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    Map<String, ToDoubleFunction<double[]>> shared = new LinkedHashMap<>();
    for (String name : myObservables().keySet()) {
      shared.put(name, p -> Objects.requireNonNull(myObservables().get(name)).applyAsDouble(p));
    }
    return shared;
  }

  private Map<String, ToDoubleFunction<double[]>> myObservables() {
    ScriptFcn fcn = (ScriptFcn) mine();
    Instance instance = instances.get();
    if (instance.observables == null) {
      instance.observables = fcn.observables();
    }
    return instance.observables;
  }

  private void record(Consumer<ScriptFcn> event) {
    history.add(event);
    instances.get().heard++;
    instances.get().observables = null;
  }

  final FCNBase mine() {
    Instance instance = instances.get();
    while (instance.heard < history.size()) {
      instance.observables = null;
      history.get(instance.heard++).accept((ScriptFcn) instance.fcn);
    }
    return instance.fcn;
  }

  private static final class WithGradient extends PerThreadFcn implements FCNGradientBase {
    WithGradient(FCNBase first, Supplier<FCNBase> more) {
      super(first, more);
    }

    @Override
    public double[] gradient(double[] parameters) {
      return ((FCNGradientBase) mine()).gradient(parameters);
    }
  }

  private record Plain(FCNGradientBase fcn) implements FCNGradientBase {
    @Override
    public double valueOf(double[] parameters) {
      return fcn.valueOf(parameters);
    }

    @Override
    public double[] gradient(double[] parameters) {
      return fcn.gradient(parameters);
    }
  }
}
