package org.jiterate.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.PerThreadFcn;
import org.jiterate.functions.TestFunction;
import org.jiterate.functions.TestFunctions;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * A function to minimise.
 *
 * @param name its name, by which a checkpoint knows it too
 * @param fcn the function, which is thread-safe
 * @param known what a test function knows about itself
 */
record Subject(String name, FCNBase fcn, Optional<TestFunction> known) {
  static Subject ofTestFunction(String name) {
    TestFunction function;
    try {
      function = TestFunctions.named(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    return new Subject(function.name(), function, Optional.of(function));
  }

  static Subject of(FcnClass type) {
    FCNBase first = type.newInstance();
    return new Subject(
        type.name(),
        new PerThreadFcn(first, type::newInstance),
        first instanceof TestFunction function ? Optional.of(function) : Optional.empty());
  }

  List<Parameter> parameters() {
    return known.map(function -> States.parameters(function.start())).orElse(List.of());
  }

  double errorDef() {
    return known.map(TestFunction::errorDef).orElse(1.0);
  }

  Map<String, ToDoubleFunction<double[]>> observables() {
    return known.map(TestFunction::observables).orElse(Map.of());
  }
}
