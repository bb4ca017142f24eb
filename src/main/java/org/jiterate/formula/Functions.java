package org.jiterate.formula;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/** All that a formula can call, by lower-case name. */
final class Functions {
  private static final Map<String, Step> TABLE = new TreeMap<>();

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
    unary(SpecialFunctions::asinh, "asinh");
    unary(SpecialFunctions::acosh, "acosh");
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
    unary(SpecialFunctions::erf, "erf");
    unary(SpecialFunctions::erfc, "erfc");
    unary(SpecialFunctions::gamma, "gamma");
    unary(SpecialFunctions::lgamma, "lgamma");
    binary(Math::atan2, "atan2");
    binary(Math::hypot, "hypot");
    binary(Math::pow, "pow");
    binary(Math::min, "min");
    binary(Math::max, "max");
    binary((a, b) -> a % b, "mod");
  }

  private Functions() {}

  static Map<String, Step> table() {
    return Collections.unmodifiableMap(TABLE);
  }

  private static void unary(DoubleUnaryOperator operation, String... names) {
    for (String name : names) {
      TABLE.put(name, new Step.Unary(operation));
    }
  }

  private static void binary(DoubleBinaryOperator operation, String name) {
    TABLE.put(name, new Step.Binary(operation));
  }
}
