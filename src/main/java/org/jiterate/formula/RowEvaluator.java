package org.jiterate.formula;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Computes a formula for a block of rows at a time, with the same bits as one row at a time. What
 * depends on no column is computed once a block. An instance serves one thread.
 */
public final class RowEvaluator {
  /** The most rows in a block; the stack then stays in the processor's cache. */
  public static final int BLOCK = 256;

  private final Formula formula;
  private final Step[] steps;
  private final double[] scalars;
  private final double[][] columns;
  private final double[][] stack;
  private final boolean[] isScalar;

  RowEvaluator(Formula formula, double[] scalars, double[][] columns, int rows) {
    this.formula = formula;
    this.steps = formula.steps;
    this.scalars = scalars;
    this.columns = columns;
    this.stack = new double[formula.stackSize][Math.min(BLOCK, rows)];
    this.isScalar = new boolean[formula.stackSize];
  }

  /**
   * Returns the values of {@code count} rows, at the start of an array that the next call reuses.
   */
  public double[] evaluate(int firstRow, int count) {
    int top = -1;
    for (Step step : steps) {
      if (step instanceof Step.Constant constant) {
        pushScalar(++top, constant.value());
      } else if (step instanceof Step.Variable variable && variable.index() < scalars.length) {
        pushScalar(++top, scalars[variable.index()]);
      } else if (step instanceof Step.Variable variable) {
        isScalar[++top] = false;
        System.arraycopy(
            columns[variable.index() - scalars.length], firstRow, stack[top], 0, count);
      } else if (step instanceof Step.Unary unary) {
        apply(unary.operation(), stack[top], isScalar[top] ? 1 : count);
      } else if (step instanceof Step.Binary binary) {
        top--;
        int length = isScalar[top] && isScalar[top + 1] ? 1 : count;
        apply(binary.operation(), spread(top, length), spread(top + 1, length), length);
      } else {
        top -= step.arity() - 1;
        applyToMany(step, top, count);
      }
    }
    double[] values = spread(0, count);
    for (int i = 0; i < count && formula.hasExp; i++) {
      if (!Double.isFinite(values[i])) {
        values[i] = formula.beyondOverflow(variablesOf(firstRow + i));
      }
    }
    return values;
  }

  private double[] variablesOf(int row) {
    double[] variables = Arrays.copyOf(scalars, scalars.length + columns.length);
    for (int i = 0; i < columns.length; i++) {
      variables[scalars.length + i] = row < columns[i].length ? columns[i][row] : Double.NaN;
    }
    return variables;
  }

  /** Applies a step whose arguments start at this level of the stack. */
  private void applyToMany(Step step, int level, int count) {
    boolean othersAreScalar = true;
    for (int k = 1; k < step.arity(); k++) {
      othersAreScalar &= isScalar[level + k];
    }
    int length = othersAreScalar && isScalar[level] ? 1 : count;
    double[] values = spread(level, length);
    double[] arguments = new double[step.arity()];
    if (othersAreScalar && step instanceof Step.Shape shape) {
      apply(shape.ofX(gather(arguments, level, 0), 0), values, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      values[i] = step.apply(gather(arguments, level, i), 0);
    }
  }

  private double[] gather(double[] arguments, int level, int row) {
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = stack[level + k][isScalar[level + k] ? 0 : row];
    }
    return arguments;
  }

  private void pushScalar(int level, double value) {
    stack[level][0] = value;
    isScalar[level] = true;
  }

  private double[] spread(int level, int length) {
    if (isScalar[level] && length > 1) {
      Arrays.fill(stack[level], 1, length, stack[level][0]);
      isScalar[level] = false;
    }
    return stack[level];
  }

  private static void apply(DoubleUnaryOperator operation, double[] values, int length) {
    for (int i = 0; i < length; i++) {
      values[i] = operation.applyAsDouble(values[i]);
    }
  }

  /** The four operators get loops of their own, which the compiler can vectorise. */
  private static void apply(DoubleBinaryOperator operation, double[] a, double[] b, int length) {
    if (operation == Operator.PLUS) {
      for (int i = 0; i < length; i++) {
        a[i] += b[i];
      }
    } else if (operation == Operator.MINUS) {
      for (int i = 0; i < length; i++) {
        a[i] -= b[i];
      }
    } else if (operation == Operator.TIMES) {
      for (int i = 0; i < length; i++) {
        a[i] *= b[i];
      }
    } else if (operation == Operator.DIVIDE) {
      for (int i = 0; i < length; i++) {
        a[i] /= b[i];
      }
    } else {
      for (int i = 0; i < length; i++) {
        a[i] = operation.applyAsDouble(a[i], b[i]);
      }
    }
  }
}
