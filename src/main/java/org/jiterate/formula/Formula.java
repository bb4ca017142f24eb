package org.jiterate.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.io.InputException;

/**
 * A user's formula, which can only compute. It is immutable and thread-safe.
 *
 * <p>It has {@code + - * /}, powers by {@code ^} or {@code **} (right-associative, and above unary
 * minus), the usual functions in any case, {@code pi} and {@code e}, and numbers such as 1.D-3.
 * Results follow IEEE 754: 1/0 is infinite. The user's names hide the constants. A name with spaces
 * or signs goes in quotes, and a name may be written in another case where that is unambiguous.
 */
public final class Formula implements ToDoubleFunction<double[]> {
  /** The most characters in a formula. */
  public static final int MAX_LENGTH = 10_000;

  /** The deepest nesting of brackets. */
  public static final int MAX_DEPTH = 100;

  private final String text;
  private final Step[] steps;
  private final int stackSize;

  private Formula(String text, List<Step> steps) {
    this.text = text;
    this.steps = steps.toArray(Step[]::new);
    int height = 0;
    int highest = 0;
    for (Step step : steps) {
      height += step instanceof Step.Binary ? -1 : step instanceof Step.Unary ? 0 : 1;
      highest = Math.max(highest, height);
    }
    this.stackSize = highest;
  }

  /**
   * Reads a formula in which {@code names.get(i)} stands for element i of the argument. An empty
   * name marks an element that no formula can use.
   *
   * @throws InputException for a mistake, an unknown name, or a formula beyond the limits
   */
  public static Formula parse(String text, List<String> names) {
    try {
      if (text.length() > MAX_LENGTH) {
        throw new InputException("it is longer than the limit of " + MAX_LENGTH + " characters");
      }
      return new Formula(text.strip(), Compiler.compile(text, names));
    } catch (InputException e) {
      throw new InputException("formula " + InputException.quote(text) + ": " + e.getMessage(), e);
    }
  }

  /** Returns how many operands and operations it has. */
  public int size() {
    return steps.length;
  }

  /** Returns whether the formula holds the name with this index. */
  public boolean uses(int index) {
    return List.of(steps).contains(new Step.Variable(index));
  }

  @Override
  public double applyAsDouble(double[] values) {
    double[] stack = new double[stackSize];
    int top = -1;
    for (Step step : steps) {
      if (step instanceof Step.Constant constant) {
        stack[++top] = constant.value();
      } else if (step instanceof Step.Variable variable) {
        stack[++top] = values[variable.index()];
      } else if (step instanceof Step.Unary unary) {
        stack[top] = unary.operation().applyAsDouble(stack[top]);
      } else if (step instanceof Step.Binary binary) {
        top--;
        stack[top] = binary.operation().applyAsDouble(stack[top], stack[top + 1]);
      }
    }
    return stack[0];
  }

  /**
   * Prepares for a table of this many rows: the first names are the scalars, and the others are the
   * columns. A column that the formula does not use may be empty.
   */
  public RowEvaluator overRows(double[] scalars, double[][] columns, int rows) {
    return new RowEvaluator(steps, stackSize, scalars, columns, rows);
  }

  /** Returns the formula as the user wrote it. */
  @Override
  public String toString() {
    return text;
  }
}
