package org.jiterate.formula;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * The operators between two operands. Arithmetic follows IEEE 754. A condition gives 1 or 0, and
 * takes any number but 0 as true. It gives NaN where its answer depends on a NaN.
 */
enum Operator implements DoubleBinaryOperator {
  OR("or", Precedence.OR, Course.SMOOTH),
  AND("and", Precedence.AND, Course.SMOOTH),
  LESS("<", Precedence.COMPARISON, Course.BREAKS_WHERE_EQUAL),
  AT_MOST("<=", Precedence.COMPARISON, Course.BREAKS_WHERE_EQUAL),
  GREATER(">", Precedence.COMPARISON, Course.BREAKS_WHERE_EQUAL),
  AT_LEAST(">=", Precedence.COMPARISON, Course.BREAKS_WHERE_EQUAL),
  EQUAL("==", Precedence.COMPARISON, Course.BREAKS_WHERE_EQUAL),
  UNEQUAL("!=", Precedence.COMPARISON, Course.BREAKS_WHERE_EQUAL),
  PLUS("+", Precedence.SUM, Course.SMOOTH),
  MINUS("-", Precedence.SUM, Course.SMOOTH),
  TIMES("*", Precedence.PRODUCT, Course.SMOOTH),
  DIVIDE("/", Precedence.PRODUCT, Course.SINGULAR_AT_ZERO),
  POWER("^", Precedence.POWER, Course.POWER);

  /** From the loosest to the tightest. */
  enum Precedence {
    BRACKET,
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER
  }

  private final String symbol;
  final Precedence precedence;
  private final Course course;

  Operator(String symbol, Precedence precedence, Course course) {
    this.symbol = symbol;
    this.precedence = precedence;
    this.course = course;
  }

  static Optional<Operator> of(Token token) {
    return Arrays.stream(values()).filter(operator -> token.is(operator.symbol)).findFirst();
  }

  Step step() {
    return new Step.Binary(this, course);
  }

  @Override
  public double applyAsDouble(double a, double b) {
    return switch (this) {
      case OR -> isTrue(a) || isTrue(b) ? 1 : truth(false, a, b);
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case GREATER -> truth(a > b, a, b);
      case AT_LEAST -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case UNEQUAL -> truth(a != b, a, b);
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : Math.pow(a, b);
    };
  }

  private static boolean isTrue(double condition) {
    return Math.abs(condition) > 0;
  }

  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }
}
