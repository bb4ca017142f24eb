package org.jiterate.script.state;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jiterate.script.parse.Fields;
import org.jspecify.annotations.Nullable;

/** The observables that the program, FCN and the script have named. */
public final class Observables {
  /** Formulas that build on each other could otherwise double their cost with every line. */
  static final int MAX_EVALUATIONS = 1000;

  /** An observable's own code threw the cause. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String name;
    public final double[] point;

    Failure(String name, double[] point, Throwable cause) {
      super("The observable " + quote(name) + " failed: " + cause, cause);
      this.name = name;
      this.point = point;
    }
  }

  /**
   * A function of FCN's array.
   *
   * @param evaluations how many formulas and functions one value takes
   * @param formula its text, if a script has defined it
   */
  public record Named(
      String name, ToDoubleFunction<double[]> function, int evaluations, @Nullable String formula) {
    /** Returns what a failure of this command on this observable is filed under. */
    public String subject(String command) {
      return command + " " + name;
    }
  }

  private final CurrentFit fit;
  private final UserFcn fcn;
  private final Map<String, ToDoubleFunction<double[]>> offered = new LinkedHashMap<>();
  private final Map<String, String> formulas = new LinkedHashMap<>();
  private List<String> ofFcn = List.of();

  Observables(CurrentFit fit, UserFcn fcn) {
    this.fit = fit;
    this.fcn = fcn;
  }

  /** Adds a function from the program under this name. */
  public void offer(String name, ToDoubleFunction<double[]> function) {
    offered.put(name, function);
  }

  /** Defines or redefines a formula. One given before any parameter is checked at its first use. */
  public void define(String name, String formula) {
    Map<String, String> before = new LinkedHashMap<>(formulas);
    formulas.put(name, formula);
    try {
      if (!fit.parameters().isEmpty()) {
        all();
      }
    } catch (RuntimeException e) {
      formulas.clear();
      formulas.putAll(before);
      throw e;
    }
    // The formulas after a redefined one may be built on it.
    formulas.keySet().stream()
        .dropWhile(other -> !other.equals(name))
        .forEach(fit.findings().observables::remove);
  }

  /** Forgets the observables that the script defined. */
  public void forgetFormulas() {
    formulas.clear();
  }

  /** Returns the observables for the present parameters. A formula may use those before it. */
  public List<Named> all() {
    Map<String, Named> all = new LinkedHashMap<>();
    fcn.observables().forEach((name, function) -> all.put(name, guarded(name, function)));
    ofFcn = List.copyOf(all.keySet());
    offered.forEach((name, function) -> all.put(name, guarded(name, function)));
    formulas.forEach((name, text) -> all.put(name, compile(name, text, List.copyOf(all.values()))));
    return List.copyOf(all.values());
  }

  /** Returns the names that are known without a call of FCN. */
  public List<String> knownNames() {
    List<String> names = new ArrayList<>(ofFcn);
    names.addAll(offered.keySet());
    names.addAll(formulas.keySet());
    return names;
  }

  /** Returns all observables, for a command that names none. */
  public List<Named> requireSome() {
    List<Named> all = all();
    if (all.isEmpty()) {
      throw new Refusal("there are no observables; write OBSERVABLE name = formula");
    }
    return all;
  }

  /** Returns those that the script has defined. */
  public List<Named> ofFormulas() {
    return formulas.isEmpty()
        ? List.of()
        : all().stream().filter(named -> formulas.containsKey(named.name())).toList();
  }

  /** Returns the observable of this name, or else the parameter of this name or number. */
  public Named find(String name) {
    List<Named> all = all();
    List<Named> matches = all.stream().filter(named -> named.name().equals(name)).toList();
    if (matches.isEmpty() && fit.numbersNamed(name).isEmpty()) {
      matches = all.stream().filter(named -> named.name().equalsIgnoreCase(name)).toList();
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (!fit.numbersNamed(name).isEmpty()) {
      return parameter(fit.numberOf(name));
    }
    int number = (int) Fields.number(name).orElse(0);
    if (fit.parameters().containsKey(number)) {
      return parameter(number);
    }
    List<String> known = new ArrayList<>(all.stream().map(Named::name).toList());
    fit.parameters().values().forEach(parameter -> known.add(parameter.name()));
    throw new InputException(
        "there is no observable or parameter " + quote(name) + Suggestions.hint(name, known));
  }

  /** Returns a parameter as an observable. */
  public Named parameter(int number) {
    return new Named(fit.get(number).name(), point -> point[number - 1], 1, null);
  }

  private Named compile(String name, String text, List<Named> earlier) {
    int length = fit.point().length;
    List<String> names = new ArrayList<>(fit.names());
    earlier.forEach(named -> names.add(named.name()));
    Formula formula = parse(name, text, names);
    int[] used = IntStream.range(0, earlier.size()).filter(i -> formula.uses(length + i)).toArray();
    int evaluations = 1 + Arrays.stream(used).map(i -> earlier.get(i).evaluations()).sum();
    if (evaluations > MAX_EVALUATIONS) {
      throw new InputException(
          "observable %s builds on more than the limit of %s others"
              .formatted(quote(name), MAX_EVALUATIONS));
    }
    int size = names.size();
    return new Named(
        name,
        point -> {
          double[] values = Arrays.copyOf(point, size);
          for (int i : used) {
            values[length + i] = earlier.get(i).function().applyAsDouble(point);
          }
          return formula.applyAsDouble(values);
        },
        evaluations,
        text);
  }

  private static Formula parse(String name, String text, List<String> names) {
    try {
      return Formula.parse(text, names);
    } catch (InputException e) {
      throw new InputException("observable " + quote(name) + ": " + e.getMessage(), e);
    }
  }

  private static Named guarded(String name, ToDoubleFunction<double[]> function) {
    return new Named(
        name,
        point -> {
          try {
            return function.applyAsDouble(point.clone());
          } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            // A worker's observable waits for it, and so can be interrupted.
            StoppedException.checkInterrupt();
            throw new Failure(name, point.clone(), e);
          }
        },
        1,
        null);
  }
}
