package org.jiterate.fit;

import static org.jiterate.io.InputException.quote;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;

/**
 * What is asked of a fit of tables beyond its minimum and errors.
 *
 * @param observables the named functions of the parameters
 * @param request the further ranges that are wanted, and their level
 * @param otherMinima whether other minima are sought in any case, and with no budget
 */
public record Questions(
    Map<String, Formula> observables, RangeRequest request, boolean otherMinima) {
  /** Asks for intervals at Δχ² = 1: those of the observables, and perhaps of the parameters. */
  public Questions(Map<String, Formula> observables, boolean ofParameters, boolean otherMinima) {
    this(
        observables,
        new RangeRequest(ofParameters, OptionalDouble.empty(), List.of()),
        otherMinima);
  }

  /** Returns whether each free parameter gets an interval. */
  public boolean ofParameters() {
    return request.ofParameters();
  }

  Ranges ranges(List<Parameter> start) {
    for (Parameter parameter : start) {
      String name = parameter.name();
      Formula namesake = observables.get(name);
      boolean rangeIsAsked = ofParameters() || request.upperLimits().contains(name);
      if (rangeIsAsked && namesake != null && !namesake.toString().equals(name)) {
        throw new InputException(
            "--observable " + quote(name) + " has the name of a parameter; give it another");
      }
    }
    return request.resolve(observables, start);
  }
}
