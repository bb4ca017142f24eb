package org.jiterate.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jiterate.io.InputException;

/**
 * A user's formula, which can only compute. It is immutable and thread-safe.
 *
 * <p>It has {@code + - * /}, powers by {@code ^} or {@code **} (right-associative, and above unary
 * minus), conditions that give 1 or 0, the usual functions in any case, {@code pi} and {@code e},
 * and numbers such as 1.D-3. Results follow IEEE 754: 1/0 is infinite. The user's names hide the
 * constants. A name with spaces or signs goes in quotes, and a name may be written in another case
 * where that is unambiguous.
 */
public final class Formula implements ToDoubleFunction<double[]> {
  /** The most characters in a formula. */
  public static final int MAX_LENGTH = 10_000;

  /** The deepest nesting of brackets. */
  public static final int MAX_DEPTH = 100;

  /** About how many operations a shape takes. */
  private static final int SIZE_OF_A_SHAPE = 30;

  private final String text;
  private final int size;
  private final List<String> names;
  final Step[] steps;
  final int stackSize;
  final boolean hasExp;

  private Formula(String text, List<String> names, List<Step> steps) {
    this.text = text;
    this.names = names;
    this.steps = steps.toArray(Step[]::new);
    int height = 0;
    int highest = 0;
    for (Step step : steps) {
      height += 1 - step.arity();
      highest = Math.max(highest, height);
    }
    this.stackSize = highest;
    this.size =
        steps.stream().mapToInt(step -> step instanceof Step.Shape ? SIZE_OF_A_SHAPE : 1).sum();
    this.hasExp = steps.contains(Functions.EXP);
  }

  /**
   * Reads a formula in which {@code names.get(i)} stands for element i of the argument. An empty
   * name marks an element that no formula can use.
   *
   * @throws InputException for a mistake, an unknown name, or a formula beyond the limits
   */
  public static Formula parse(String text, List<String> names) {
    Formula formula = parseModel(text, names);
    if (formula.hasDensities()) {
      throw mistake(text, new InputException("pdf(...) can stand only in a model"));
    }
    return formula;
  }

  /**
   * As {@link #parse}, but allows {@code pdf(…)}. Such a formula has values only once it is {@link
   * #normalised}.
   */
  public static Formula parseModel(String text, List<String> names) {
    try {
      if (text.length() > MAX_LENGTH) {
        throw new InputException("it is longer than the limit of " + MAX_LENGTH + " characters");
      }
      return new Formula(text.strip(), List.copyOf(names), Compiler.compile(text, names));
    } catch (InputException e) {
      throw mistake(text, e);
    }
  }

  private static InputException mistake(String text, InputException cause) {
    return new InputException(
        "formula " + InputException.quote(text) + ": " + cause.getMessage(), cause);
  }

  /** Returns the names that a text uses without quotes, each once and in order. */
  public static List<String> namesIn(String text) {
    return Token.allOf(text).stream()
        .filter(token -> token.kind() == Token.Kind.NAME)
        .map(Token::text)
        .distinct()
        .toList();
  }

  /** Returns how many operands and operations it has; a shape counts as if written out. */
  public int size() {
    return size;
  }

  /** Returns whether the formula holds the name with this index. */
  public boolean uses(int index) {
    return usesAny(used -> used == index);
  }

  /** Returns whether it holds a name with such an index. */
  public boolean usesAny(IntPredicate indices) {
    return Arrays.stream(steps)
        .anyMatch(step -> step instanceof Step.Variable name && indices.test(name.index()));
  }

  @Override
  public double applyAsDouble(double[] values) {
    double[] stack = new double[stackSize];
    int height = 0;
    for (Step step : steps) {
      int first = height - step.arity();
      stack[first] =
          step instanceof Step.Variable name ? values[name.index()] : step.apply(stack, first);
      height = first + 1;
    }
    return Double.isFinite(stack[0]) || !hasExp ? stack[0] : beyondOverflow(values);
  }

  /** Computes a value again that was not finite, perhaps only since an exp has overflowed. */
  double beyondOverflow(double[] values) {
    return WideNumber.evaluate(steps, stackSize, values);
  }

  /**
   * Prepares for a table of this many rows: the first names are the scalars, and the others are the
   * columns. A column that the formula does not use may be empty.
   */
  public RowEvaluator overRows(double[] scalars, double[][] columns, int rows) {
    return new RowEvaluator(this, scalars, columns, rows);
  }

  /**
   * Returns whether the formula has no narrow feature while its names stay within these intervals.
   * If it has one, halving the intervals makes it gentle on all parts but those at a singularity, a
   * step or a kink.
   */
  public boolean isGentle(Enclosure[] variables) {
    return IntervalEvaluator.isGentle(steps, stackSize, variables);
  }

  /**
   * Returns the terms of its outermost sum, which add up to it; or itself, if it is no sum.
   *
   * @param columns the indices of the names that vary from row to row
   */
  public List<Formula> terms(IntPredicate columns) {
    Predicate<String> varies = part -> parseModel(part, names).usesAny(columns);
    return Terms.of(text, varies).stream().map(term -> parseModel(term, names)).toList();
  }

  /** Returns whether it holds a {@code pdf(…)}. */
  public boolean hasDensities() {
    return Arrays.stream(steps).anyMatch(Step.Density.class::isInstance);
  }

  /** Returns whether all names with such an index stand within a {@code pdf(…)}. */
  public boolean usesOnlyInDensities(IntPredicate indices) {
    return !replacingDensities(shape -> List.of(new Step.Constant(1))).usesAny(indices);
  }

  /** Returns this with each {@code pdf(…)} replaced by its argument over that argument's area. */
  public Formula normalised(Densities.Support support) {
    return replacingDensities(shape -> Densities.of(shape, support));
  }

  /** Works from the innermost outwards, so no shape holds a pdf. */
  private Formula replacingDensities(Function<Formula, List<Step>> ofShape) {
    List<Step> done = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Density) {
        List<Step> argument = done.subList(Step.startOfOperand(done), done.size());
        List<Step> density = ofShape.apply(withSteps(argument));
        argument.clear();
        done.addAll(density);
      } else {
        done.add(step);
      }
    }
    return withSteps(done);
  }

  Formula withSteps(List<Step> others) {
    return new Formula(text, names, others);
  }

  /** Returns the formula as the user wrote it. */
  @Override
  public String toString() {
    return text;
  }
}
