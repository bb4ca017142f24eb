package org.jiterate.script.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Parameter.Kind;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Covariances;

/** Turns a fit into JMinuit's states. */
public final class FitStates {
  private FitStates() {}

  /** Returns the result in FCN's indices. */
  public static MnUserParameterState whole(CurrentFit fit, long calls, boolean valid) {
    return state(
        inFcnOrder(fit),
        fit.covariance(),
        new States.Outcome(fit.fval(), fit.edm(), calls, fit.errorDef(), valid));
  }

  /** Returns a start in FCN's indices. */
  public static MnUserParameterState start(CurrentFit fit) {
    return state(
        inFcnOrder(fit).stream().map(FitStates::startable).toList(),
        trustedCovariance(fit),
        new States.Outcome(fit.fval(), 0, 0, fit.errorDef(), true));
  }

  /** Returns a start for the engine: the variables alone, with errorDef 1. */
  public static MnUserParameterState engineStart(CurrentFit fit, boolean withCovariance) {
    List<Parameter> variables = new ArrayList<>();
    for (Parameter variable : fit.variables()) {
      variables.add(startable(variable).withName("v" + variables.size()));
    }
    return state(
        variables,
        withCovariance ? trustedCovariance(fit) : Optional.empty(),
        new States.Outcome(0, 0, 0, 1, true));
  }

  /** MIGRAD believes the covariance that it starts from, and could pass a rough one as accurate. */
  private static Optional<double[][]> trustedCovariance(CurrentFit fit) {
    return fit.covariance().filter(covariance -> fit.quality() == Quality.ACCURATE);
  }

  private static MnUserParameterState state(
      List<Parameter> parameters, Optional<double[][]> covariance, States.Outcome outcome) {
    return covariance
        .map(
            matrix ->
                States.state(parameters, matrix, Covariances.globalCorrelations(matrix), outcome))
        .orElseGet(() -> States.state(parameters, outcome));
  }

  private static Parameter startable(Parameter p) {
    if (p.kind() == Kind.CONSTANT) {
      return p;
    }
    // A fixed value may lie outside its limits.
    return (p.isVariable() ? p : Limits.without(p)).with(p.value(), p.step());
  }

  /** Fills the gaps with constants, and makes the names unique, as JMinuit needs them. */
  private static List<Parameter> inFcnOrder(CurrentFit fit) {
    Set<String> written = new HashSet<>();
    fit.parameters().values().forEach(parameter -> written.add(parameter.name()));
    Parameter gap =
        new Parameter("", 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Kind.CONSTANT);
    Set<String> taken = new HashSet<>(Set.of(gap.name()));
    List<Parameter> all = new ArrayList<>();
    int length = fit.point().length;
    for (int number = 1; number <= length; number++) {
      Parameter parameter = fit.parameters().getOrDefault(number, gap);
      String name = parameter.name();
      if (!taken.add(name)) {
        do {
          name += "#" + number;
        } while (written.contains(name) || !taken.add(name));
      }
      all.add(parameter.withName(name));
    }
    return all;
  }
}
