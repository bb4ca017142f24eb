package org.jiterate.formula;

/**
 * The number factor·exp(exponent), which may lie far outside the range of a double. It rescues a
 * formula in which an exp overflows though the result does not, such as exp(a)·erfc(b) or exp(u)/(1
 * + exp(u)).
 */
record WideNumber(double factor, double exponent) {
  /** A factor is kept within this of 1, so that a product of two is a double. */
  private static final double LARGE = 1e100;

  /** Computes a formula. Steps that know no wide numbers work on the nearest doubles. */
  static double evaluate(Step[] steps, int stackSize, double[] variables) {
    WideNumber[] stack = new WideNumber[stackSize];
    int height = 0;
    for (Step step : steps) {
      int first = height - step.arity();
      stack[first] =
          step instanceof Step.Variable variable
              ? of(variables[variable.index()], 0)
              : apply(step, stack, first);
      height = first + 1;
    }
    return stack[0].toDouble();
  }

  private static WideNumber apply(Step step, WideNumber[] stack, int first) {
    WideNumber a = stack[first];
    if (step == Functions.EXP) {
      double power = a.toDouble();
      return Double.isFinite(power) ? of(1, power) : of(Math.exp(power), 0);
    }
    if (step == Functions.ERFC && a.factor > 0 && Double.isFinite(a.times(a).toDouble())) {
      return of(Faddeeva.erfcx(a.toDouble()), -a.times(a).toDouble());
    }
    if (step == Functions.LOG) {
      return of(a.log(), 0);
    }
    if (step == Functions.MINUS) {
      return a.negated();
    }
    if (step instanceof Step.Binary binary && binary.operation() instanceof Operator operator) {
      return apply(operator, a, stack[first + 1]);
    }
    double[] arguments = new double[step.arity()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = stack[first + i].toDouble();
    }
    return of(step.apply(arguments, 0), 0);
  }

  private static WideNumber apply(Operator operator, WideNumber a, WideNumber b) {
    if (operator == Operator.POWER && a.exponent != 0 && a.factor > 0) {
      return of(1, b.toDouble() * a.log());
    }
    return switch (operator) {
      case PLUS -> a.plus(b);
      case MINUS -> a.plus(b.negated());
      case TIMES -> a.times(b);
      case DIVIDE -> of(a.factor / b.factor, a.exponent - b.exponent);
      default -> of(operator.applyAsDouble(a.toDouble(), b.toDouble()), 0);
    };
  }

  private static WideNumber of(double factor, double exponent) {
    double size = Math.abs(factor);
    if (size == 0 || !Double.isFinite(size)) {
      return new WideNumber(factor, 0);
    }
    return size > LARGE || size < 1 / LARGE
        ? new WideNumber(Math.signum(factor), exponent + Math.log(size))
        : new WideNumber(factor, exponent);
  }

  private WideNumber negated() {
    return new WideNumber(-factor, exponent);
  }

  private WideNumber times(WideNumber other) {
    return of(factor * other.factor, exponent + other.exponent);
  }

  private WideNumber plus(WideNumber other) {
    if (factor == 0 || other.factor == 0) {
      return factor == 0 ? other : this;
    }
    double common = Math.max(exponent, other.exponent);
    return of(relativeTo(common) + other.relativeTo(common), common);
  }

  private double log() {
    return Math.log(factor) + exponent;
  }

  /** Takes the exponent in two halves, either of which is finite if the result is. */
  private double relativeTo(double otherExponent) {
    double half = Math.exp((exponent - otherExponent) / 2);
    return factor * half * half;
  }

  private double toDouble() {
    return exponent == 0 ? factor : relativeTo(0);
  }
}
