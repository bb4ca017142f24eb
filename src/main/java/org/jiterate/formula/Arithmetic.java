package org.jiterate.formula;

import java.util.function.DoubleBinaryOperator;

/** The operators, with IEEE results. */
enum Arithmetic implements DoubleBinaryOperator {
  PLUS,
  MINUS,
  TIMES,
  DIVIDE,
  POWER;

  static Arithmetic of(String symbol) {
    return switch (symbol) {
      case "+" -> PLUS;
      case "-" -> MINUS;
      case "*" -> TIMES;
      case "/" -> DIVIDE;
      case "^" -> POWER;
      default -> throw new IllegalArgumentException("No operator " + symbol);
    };
  }

  @Override
  public double applyAsDouble(double a, double b) {
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : Math.pow(a, b);
    };
  }
}
