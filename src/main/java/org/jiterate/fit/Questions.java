package org.jiterate.fit;

import static org.jiterate.io.InputException.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;

/**
 * What is asked of a fit of tables beyond its minimum and errors.
 *
 * @param observables the named functions of the parameters
 * @param ofParameters whether each free parameter gets an interval too
 * @param otherMinima whether other minima are sought
 */
public record Questions(
    Map<String, Formula> observables, boolean ofParameters, boolean otherMinima) {
  /** Returns all that gets an interval: the observables, and then any parameters. */
  Map<String, ToDoubleFunction<double[]>> intervals(List<Parameter> start) {
    Map<String, ToDoubleFunction<double[]>> all = new LinkedHashMap<>(observables);
    for (int i = 0; i < start.size() && ofParameters; i++) {
      int index = i;
      String name = start.get(i).name();
      Formula namesake = observables.get(name);
      if (namesake != null && !namesake.toString().equals(name)) {
        throw new InputException(
            "--observable " + quote(name) + " has the name of a parameter; give it another");
      }
      if (start.get(i).isVariable()) {
        all.putIfAbsent(name, values -> values[index]);
      }
    }
    return all;
  }
}
