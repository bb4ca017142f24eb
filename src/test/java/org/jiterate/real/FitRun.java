package org.jiterate.real;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;

/** A real fit after MIGRAD. It starts each method as the scores require, and counts FCN's calls. */
public final class FitRun {
  private static final Map<String, FitRun> SHARED = new ConcurrentHashMap<>();

  private final RealFit fit;
  private final FunctionMinimum migrad;
  private final AtomicLong calls = new AtomicLong();
  private final FCNBase counted;

  public FitRun(RealFit fit) {
    this.fit = fit;
    migrad = fit.migrad();
    counted =
        point -> {
          calls.incrementAndGet();
          return fit.fcn().valueOf(point);
        };
  }

  /** The run of a fit that {@link RealFits#named} knows. Tests share it, to save MIGRAD's time. */
  public static FitRun of(String name) {
    return SHARED.computeIfAbsent(name, key -> new FitRun(RealFits.named(key)));
  }

  public RealFit fit() {
    return fit;
  }

  public FunctionMinimum migrad() {
    return migrad;
  }

  /** How far MIGRAD ended above the reference minimum. */
  public double migradRise() {
    return fit.rise(migrad.userState().params());
  }

  /** The fit's FCN, whose calls {@link #calls()} counts. */
  public FCNBase fcn() {
    return counted;
  }

  /** The calls since MIGRAD. */
  public long calls() {
    return calls.get();
  }

  public MnUserParameterState hesse() {
    return fit.startsAtMinimum()
        ? new MnHesse().calculate(counted, fit.start())
        : new MnHesse().calculate(counted, migrad.userState(), 0);
  }

  public IterateResult iterate(IterateCommand command) {
    return fit.startsAtMinimum() ? command.run(counted, fit.start()) : command.run(counted, migrad);
  }

  /** Runs ITERATE, and returns a command whose searches give up after 250n² calls each. */
  public LagrangeCommand lagrange() {
    long n = fit.starts().size();
    return new LagrangeCommand(counted, iterate(new IterateCommand())).withMaxCalls(250 * n * n);
  }
}
