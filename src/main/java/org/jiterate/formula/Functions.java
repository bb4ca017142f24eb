package org.jiterate.formula;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.objecthunter.exp4j.function.Function;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/** All that a formula can call, by lower-case name. */
final class Functions {
  private static final Map<String, Function> TABLE = new TreeMap<>();

  static {
    unary(Math::sin, "sin");
    unary(Math::cos, "cos");
    unary(Math::tan, "tan");
    unary(x -> 1 / Math.tan(x), "cot");
    unary(Math::asin, "asin", "arcsin");
    unary(Math::acos, "acos", "arccos");
    unary(Math::atan, "atan", "arctan");
    unary(Math::sinh, "sinh");
    unary(Math::cosh, "cosh");
    unary(Math::tanh, "tanh");
    unary(FastMath::asinh, "asinh");
    unary(FastMath::acosh, "acosh");
    unary(FastMath::atanh, "atanh");
    unary(Math::exp, "exp");
    unary(Math::expm1, "expm1");
    unary(Math::log, "log", "ln", "alog");
    unary(Math::log10, "log10", "alog10");
    unary(x -> Math.log(x) / Math.log(2), "log2");
    unary(Math::log1p, "log1p");
    unary(Math::sqrt, "sqrt");
    unary(Math::cbrt, "cbrt");
    unary(Math::abs, "abs");
    unary(Math::signum, "sign", "signum");
    unary(Math::floor, "floor");
    unary(Math::ceil, "ceil");
    unary(Erf::erf, "erf");
    unary(Erf::erfc, "erfc");
    unary(Gamma::gamma, "gamma");
    unary(Gamma::logGamma, "lgamma");
    binary(Math::atan2, "atan2");
    binary(Math::hypot, "hypot");
    binary(Math::pow, "pow");
    binary(Math::min, "min");
    binary(Math::max, "max");
    binary((a, b) -> a % b, "mod");
  }

  private Functions() {}

  static Map<String, Function> table() {
    return Collections.unmodifiableMap(TABLE);
  }

  private static void unary(DoubleUnaryOperator operation, String... names) {
    for (String name : names) {
      TABLE.put(name, new Unary(name, operation));
    }
  }

  private static void binary(DoubleBinaryOperator operation, String name) {
    TABLE.put(name, new Binary(name, operation));
  }

  static final class Unary extends Function {
    final DoubleUnaryOperator operation;

    Unary(String name, DoubleUnaryOperator operation) {
      super(name, 1);
      this.operation = operation;
    }

    @Override
    public double apply(double... arguments) {
      return operation.applyAsDouble(arguments[0]);
    }
  }

  static final class Binary extends Function {
    final DoubleBinaryOperator operation;

    Binary(String name, DoubleBinaryOperator operation) {
      super(name, 2);
      this.operation = operation;
    }

    @Override
    public double apply(double... arguments) {
      return operation.applyAsDouble(arguments[0], arguments[1]);
    }
  }
}
