package org.jiterate.worker.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.IterateResult;
import org.jiterate.Term;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.state.FitContext;
import org.jiterate.worker.WorkerFcn;
import org.jiterate.worker.internal.Dialogue.Feature;
import org.jiterate.worker.internal.Reports.Values;
import org.jspecify.annotations.Nullable;

/**
 * Workers as an FCN.
 *
 * <p>A checkpoint knows only values, gradients and terms. So that it keeps observables too, they
 * are asked for as the terms of a tagged point: the point, the hash of their names, and NaN, which
 * no parameter can be. The answer is FCN's value and then the observables.
 */
public final class WorkerPool implements WorkerFcn, Fcn {
  /** MINUIT leaves the flags above this to the user, who may switch to another function. */
  private static final int LAST_OWN_FLAG = 5;

  private static final int TAG_LENGTH = 2;

  private final Callee workers;
  private final RecentCalls recent = new RecentCalls();
  private final Object starting = new Object();
  private volatile ScriptContext context = FitContext.of(List.of(), 1);

  /** The point of the last call that set FCN up, or null before flag 1. */
  private volatile double @Nullable [] setUpAt;

  private volatile @Nullable Reports reports;

  /** Starts the processes. */
  public WorkerPool(WorkerSettings settings) {
    this(new Workers(settings));
  }

  WorkerPool(Callee workers) {
    this.workers = workers;
  }

  @Override
  public void setContext(ScriptContext newContext) {
    context = newContext;
  }

  @Override
  public double valueOf(double[] parameters) {
    return measure(parameters).value();
  }

  @Override
  public double valueOf(double[] parameters, int flag) {
    if (flag != START) {
      requireStarted(parameters);
    }
    double[] answer = workers.callWithFlag(flag, parameters, context);
    if (flag == START || flag > LAST_OWN_FLAG) {
      forgetFunction(parameters);
    }
    return answer.length == 0 ? Double.NaN : answer[0];
  }

  /** Takes FCN for another function from here on, which is set up and can be called here. */
  void forgetFunction(double[] point) {
    recent.clear();
    reports = null;
    setUpAt = point.clone();
  }

  private void requireStarted(double[] point) {
    if (setUpAt == null) {
      synchronized (starting) {
        if (setUpAt == null) {
          valueOf(point, START);
        }
      }
    }
  }

  @Override
  public double[] call(Request request, double[] point) {
    return switch (request) {
      case VALUE -> new double[] {valueOf(point)};
      case GRADIENT -> gradient(point);
      case TERMS -> isTagged(point) ? valueAndObservables(point) : termValues(point);
    };
  }

  private Values measure(double[] point) {
    requireStarted(point);
    Values values = workers.callOne(new Exchange(Exchange.ORDINARY, point, context), this::read);
    if (values.observables().length > 0) {
      recent.add(point, values);
    }
    return values;
  }

  private Values read(Exchange call) {
    Reports known = reports;
    if (known == null) {
      known = Reports.of(call);
      reports = known;
    }
    return known.read(call);
  }

  /** The call with flag 1 may only read data, so it takes an ordinary one to learn these. */
  private Reports reports() {
    double[] point = setUpAt;
    if (reports == null && point != null && workers.declarations().isExtended()) {
      measure(point);
    }
    Reports known = reports;
    return known == null ? Reports.NONE : known;
  }

  @Override
  public boolean hasGradient() {
    return workers.declarations().has(Feature.GRADIENT)
        || (context.wantsGradient() && givesGradient());
  }

  private boolean givesGradient() {
    return workers.declarations().has(Feature.GRADIENT)
        || workers.declarations().has(Feature.GRADIENT_ON_REQUEST);
  }

  @Override
  public FCNGradientBase withGradient() {
    if (!givesGradient()) {
      throw new IllegalStateException("The worker has declared no gradient");
    }
    return new WithGradient();
  }

  private double[] gradient(double[] point) {
    requireStarted(point);
    return workers.callOne(
        new Exchange(Exchange.GRADIENT, point, context),
        call -> Arrays.copyOfRange(call.answer.join(), 1, 1 + point.length));
  }

  @Override
  public List<Term> terms() {
    return reports().terms();
  }

  @Override
  public double[] termValues(double[] parameters) {
    double[] values = measure(parameters).terms().clone();
    if (values.length == 0) {
      throw new IllegalStateException("The worker reports no terms");
    }
    return values;
  }

  @Override
  public boolean offers(Request request) {
    return Fcn.super.offers(request)
        || (request == Request.TERMS && !reports().observables().isEmpty());
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return observablesThrough(this::call);
  }

  /**
   * Returns the observables, whose calls reach this FCN by way of another, such as a checkpoint.
   */
  public Map<String, ToDoubleFunction<double[]>> observablesThrough(Fcn.Caller caller) {
    List<String> names = reports().observables();
    int hash = names.hashCode();
    Map<String, ToDoubleFunction<double[]>> functions = new LinkedHashMap<>();
    for (String name : names) {
      int index = 1 + functions.size();
      functions.put(name, point -> caller.call(Request.TERMS, tagged(point, hash))[index]);
    }
    return Collections.unmodifiableMap(functions);
  }

  private static double[] tagged(double[] point, int hash) {
    return DoubleStream.concat(Arrays.stream(point), DoubleStream.of(hash, Double.NaN)).toArray();
  }

  private static boolean isTagged(double[] point) {
    return point.length > TAG_LENGTH && Double.isNaN(point[point.length - 1]);
  }

  private double[] valueAndObservables(double[] tagged) {
    double[] point = Arrays.copyOf(tagged, tagged.length - TAG_LENGTH);
    Values known = recent.find(point);
    Values values = known == null ? measure(point) : known;
    return DoubleStream.concat(DoubleStream.of(values.value()), Arrays.stream(values.observables()))
        .toArray();
  }

  @Override
  public void finish(IterateResult result) {
    setContext(FitContext.of(result));
    valueOf(result.values(), END);
    finish();
  }

  @Override
  public void finish() {
    workers.finish(context);
  }

  @Override
  public void close() {
    workers.close();
  }

  /** JMinuit's MIGRAD knows a gradient by this interface. */
  private final class WithGradient implements FCNGradientBase, Fcn {
    @Override
    public double valueOf(double[] point) {
      return WorkerPool.this.valueOf(point);
    }

    @Override
    public double[] gradient(double[] point) {
      return WorkerPool.this.gradient(point);
    }

    @Override
    public boolean hasGradient() {
      return true;
    }

    @Override
    public List<Term> terms() {
      return WorkerPool.this.terms();
    }

    @Override
    public double[] call(Request request, double[] point) {
      return WorkerPool.this.call(request, point);
    }
  }
}
