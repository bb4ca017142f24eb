package org.jiterate.script;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.EigenvectorSets;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeScan;
import org.jiterate.LocalMinimum;
import org.jiterate.TermResult;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.FitStates;
import org.jiterate.script.state.MeasuredObservable;
import org.jiterate.script.state.Session;

/** Where a script has left its fit. It is immutable: later commands do not change it. */
public final class ScriptResult {
  /** How a run ended. */
  public enum Outcome {
    /** Every command ran, and no failure is left standing. */
    SUCCESS,
    /** Every command ran, but see {@link ScriptResult#failures()}. */
    FIT_FAILED,
    /** A mistake in the script, or a file that could not be read or written, stopped the run. */
    BAD_INPUT,
    /** An exception from FCN or from one of its observables stopped the run. */
    FCN_FAILED,
    /** The thread's interrupt stopped the run; its flag is still set. */
    INTERRUPTED
  }

  /** What is known of an observable at the present minimum. */
  public static final class Observable {
    private final MeasuredObservable measured;

    private Observable(MeasuredObservable measured) {
      this.measured = measured;
    }

    /** Returns its name. */
    public String name() {
      return measured.named().name();
    }

    /** Returns it as a function of FCN's array. */
    public ToDoubleFunction<double[]> function() {
      return measured.named().function();
    }

    /** Returns the formula by which the script has defined it, unless FCN offers it. */
    public Optional<String> formula() {
      return Optional.ofNullable(measured.named().formula());
    }

    /** Returns its value. */
    public double value() {
      return measured.value();
    }

    /** Returns {@link IterateResult#errorOf} it, or NaN if no command has measured it. */
    public double error() {
      return measured.error();
    }

    /** Returns its last LAGRANGE interval. */
    public Optional<LagrangeInterval> interval() {
      return Optional.ofNullable(measured.interval());
    }

    /** Returns its last LAGRANGE scan. */
    public Optional<LagrangeScan> scan() {
      return Optional.ofNullable(measured.scan());
    }
  }

  private final Outcome outcome;
  private final CurrentFit fit;
  private final String title;
  private final long calls;
  private final List<String> failures;
  private final List<String> warnings;
  private final List<Observable> observables;

  ScriptResult(Outcome outcome, Session session) {
    this.outcome = outcome;
    fit = session.fit.copy();
    title = session.settings.title;
    calls = session.fcn.count();
    failures = session.failures.list();
    warnings = session.warnings.list();
    observables =
        List.copyOf(fit.findings().observables.values().stream().map(Observable::new).toList());
  }

  /** Returns how the run ended. */
  public Outcome outcome() {
    return outcome;
  }

  /** Returns, a line each, the commands that failed and that no later command made good. */
  public List<String> failures() {
    return failures;
  }

  /** Returns the run's first 1,000 warnings, each with its file and line. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the title, which may be empty. */
  public String title() {
    return title;
  }

  /** Returns the command that last set the result, as after FROM in the result block. */
  public String origin() {
    return fit.origin();
  }

  /** Returns that command's status, as after STATUS in the result block. */
  public String status() {
    return fit.status();
  }

  /** Returns MINUIT's code: 0 no covariance, 1 approximate, 2 not positive definite, 3 accurate. */
  public int covarianceStatus() {
    return fit.quality().code();
  }

  /** Returns UP, the rise of FCN that the errors stand for. */
  public double errorDef() {
    return fit.errorDef();
  }

  /** Returns the FCN calls since the data block began, or since CLEAR. */
  public long calls() {
    return calls;
  }

  /** Returns ITERATE's result, in the indices of {@link #state()}, while the errors are its own. */
  public Optional<IterateResult> iterate() {
    return fit.findings().installedHessian();
  }

  /** Returns the MINOS intervals around the present minimum, by parameter number. */
  public Map<Integer, LagrangeInterval> minos() {
    return Collections.unmodifiableMap(fit.findings().minos);
  }

  /** Returns the observables measured around the present minimum, and a whole script's formulas. */
  public List<Observable> observables() {
    return observables;
  }

  /** Returns FCN's terms at the present minimum, once a command has measured its Hessian. */
  public List<TermResult> terms() {
    IterateResult hessian = fit.findings().hessian;
    return hessian == null ? List.of() : hessian.terms();
  }

  /** Returns what FINDMINIMA has found, lowest first, while the fit stays where that left it. */
  public List<LocalMinimum> minima() {
    return fit.findings().minima;
  }

  /** Returns the last sets of EIGENSETS or SENSITIVITY around the present minimum. */
  public Optional<EigenvectorSets> eigenvectorSets() {
    return Optional.ofNullable(fit.findings().fixedSets);
  }

  /** Returns the last sets of DYNAMICSETS around the present minimum. */
  public Optional<EigenvectorSets> dynamicEigenvectorSets() {
    return Optional.ofNullable(fit.findings().dynamicSets);
  }

  /** Returns the numbers of the defined parameters, in rising order. */
  public List<Integer> parameterNumbers() {
    return List.copyOf(fit.parameters().keySet());
  }

  /**
   * Returns a parameter's name as the script wrote it.
   *
   * @throws IllegalArgumentException if no parameter has this number
   */
  public String name(int number) {
    Map<Integer, Parameter> parameters = fit.parameters();
    Parameter parameter = parameters.get(number);
    if (parameter == null) {
      throw new IllegalArgumentException("There is no parameter " + number);
    }
    return parameter.name();
  }

  /**
   * Returns a new state in FCN's indices, in which parameter k has index k − 1. A gap is the
   * constant 0 named {@code #k}, and a name that was used before has {@code #k} added. The function
   * value is NaN if FCN has not been called at these parameters.
   */
  public MnUserParameterState state() {
    return FitStates.whole(fit, calls, outcome == Outcome.SUCCESS);
  }
}
