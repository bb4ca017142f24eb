package org.jiterate.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One step of a formula in reverse Polish order. */
sealed interface Step {
  /** Pushes a number. */
  record Constant(double value) implements Step {}

  /** Pushes the value of the name with this index. */
  record Variable(int index) implements Step {}

  /** Replaces the top of the stack. */
  record Unary(DoubleUnaryOperator operation) implements Step {}

  /** Replaces the top two of the stack by one. */
  record Binary(DoubleBinaryOperator operation) implements Step {}
}
