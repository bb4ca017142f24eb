package org.jiterate.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** One step of a formula in reverse Polish order. It replaces the top of a stack by one number. */
sealed interface Step {
  /** Returns how many numbers it takes from the stack. */
  int arity();

  /** Returns its value, for arguments that start at this place of the stack. */
  double apply(double[] stack, int first);

  /** Returns where its value can change fast. */
  default Course course() {
    return Course.SMOOTH;
  }

  /** Returns where the operand starts that the last of these steps completes. */
  static int startOfOperand(List<Step> steps) {
    int start = steps.size();
    for (int missing = 1; missing > 0; ) {
      start--;
      missing += steps.get(start).arity() - 1;
    }
    return start;
  }

  /** A number. */
  record Constant(double value) implements Step {
    @Override
    public int arity() {
      return 0;
    }

    @Override
    public double apply(double[] stack, int first) {
      return value;
    }
  }

  /** The value of the name with this index, which only the evaluator knows. */
  record Variable(int index) implements Step {
    @Override
    public int arity() {
      return 0;
    }

    @Override
    public double apply(double[] stack, int first) {
      throw new IllegalStateException("A variable has no value of its own");
    }
  }

  /** A function of one argument, or a sign. */
  record Unary(DoubleUnaryOperator operation, Course course) implements Step {
    @Override
    public int arity() {
      return 1;
    }

    @Override
    public double apply(double[] stack, int first) {
      return operation.applyAsDouble(stack[first]);
    }
  }

  /** A function of two arguments, or an operator. */
  record Binary(DoubleBinaryOperator operation, Course course) implements Step {
    @Override
    public int arity() {
      return 2;
    }

    @Override
    public double apply(double[] stack, int first) {
      return operation.applyAsDouble(stack[first], stack[first + 1]);
    }
  }

  /** The second argument if the first is not 0, and else the third. */
  record Choice() implements Step {
    @Override
    public int arity() {
      return 3;
    }

    @Override
    public double apply(double[] stack, int first) {
      double condition = stack[first];
      return Double.isNaN(condition) ? condition : stack[condition != 0 ? first + 1 : first + 2];
    }
  }

  /**
   * A peak in x, which is the first argument. The second is its position, and the third a width.
   *
   * @param arguments their names, for a message
   * @param ofParameters takes the arguments after x, so that their part is computed once
   */
  record Shape(List<String> arguments, Function<double[], DoubleUnaryOperator> ofParameters)
      implements Step {
    @Override
    public int arity() {
      return arguments.size();
    }

    @Override
    public double apply(double[] stack, int first) {
      return ofX(stack, first).applyAsDouble(stack[first]);
    }

    DoubleUnaryOperator ofX(double[] stack, int first) {
      return ofParameters.apply(Arrays.copyOfRange(stack, first + 1, first + arity()));
    }

    @Override
    public Course course() {
      return Course.PEAK;
    }
  }

  /** A {@code pdf(…)}, which {@link Formula#normalised} turns into a division. */
  record Density() implements Step {
    @Override
    public int arity() {
      return 1;
    }

    @Override
    public double apply(double[] stack, int first) {
      throw new IllegalStateException("A pdf has no value until it is normalised");
    }
  }
}
