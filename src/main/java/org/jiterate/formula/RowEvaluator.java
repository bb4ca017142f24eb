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

  private final Step[] steps;
  private final double[] scalars;
  private final double[][] columns;
  private final double[][] stack;
  private final boolean[] isScalar;

  RowEvaluator(Step[] steps, int stackSize, double[] scalars, double[][] columns, int rows) {
    this.steps = steps;
    this.scalars = scalars;
    this.columns = columns;
    this.stack = new double[stackSize][Math.min(BLOCK, rows)];
    this.isScalar = new boolean[stackSize];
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
      }
    }
    return spread(0, count);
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
    if (operation == Arithmetic.PLUS) {
      for (int i = 0; i < length; i++) {
        a[i] += b[i];
      }
    } else if (operation == Arithmetic.MINUS) {
      for (int i = 0; i < length; i++) {
        a[i] -= b[i];
      }
    } else if (operation == Arithmetic.TIMES) {
      for (int i = 0; i < length; i++) {
        a[i] *= b[i];
      }
    } else if (operation == Arithmetic.DIVIDE) {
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
