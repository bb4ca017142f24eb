package org.jiterate.formula;

import static org.jiterate.formula.Course.BREAKS_AT_INTEGERS;
import static org.jiterate.formula.Course.BREAKS_AT_ZERO;
import static org.jiterate.formula.Course.BREAKS_WHERE_EQUAL;
import static org.jiterate.formula.Course.GAMMA;
import static org.jiterate.formula.Course.POWER;
import static org.jiterate.formula.Course.SINGULAR_AT_ONE;
import static org.jiterate.formula.Course.SINGULAR_AT_RIGHT_ANGLES;
import static org.jiterate.formula.Course.SINGULAR_AT_ZERO;
import static org.jiterate.formula.Course.SMOOTH;
import static org.jiterate.formula.Course.TURNS_NEAR_ZERO;
import static org.jiterate.formula.Course.WAVE;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.util.FastMath;

/** All that a formula can call, by lower-case name. */
final class Functions {
  static final Step PLUS = new Step.Unary(x -> x, SMOOTH);
  static final Step MINUS = new Step.Unary(x -> -x, SMOOTH);
  static final Step EXP = new Step.Unary(Math::exp, TURNS_NEAR_ZERO);
  static final Step LOG = new Step.Unary(Math::log, SINGULAR_AT_ZERO);
  static final Step ERFC = new Step.Unary(SpecialFunctions::erfc, TURNS_NEAR_ZERO);

  private static final Map<String, Step> TABLE = new TreeMap<>();

  static {
    unary(Math::sin, WAVE, "sin");
    unary(Math::cos, WAVE, "cos");
    unary(Math::tan, SINGULAR_AT_RIGHT_ANGLES, "tan");
    unary(x -> 1 / Math.tan(x), SINGULAR_AT_RIGHT_ANGLES, "cot");
    unary(Math::asin, SINGULAR_AT_ONE, "asin", "arcsin");
    unary(Math::acos, SINGULAR_AT_ONE, "acos", "arccos");
    unary(Math::atan, TURNS_NEAR_ZERO, "atan", "arctan");
    unary(Math::sinh, TURNS_NEAR_ZERO, "sinh");
    unary(Math::cosh, TURNS_NEAR_ZERO, "cosh");
    unary(Math::tanh, TURNS_NEAR_ZERO, "tanh");
    unary(SpecialFunctions::asinh, TURNS_NEAR_ZERO, "asinh");
    unary(SpecialFunctions::acosh, SINGULAR_AT_ONE, "acosh");
    unary(FastMath::atanh, SINGULAR_AT_ONE, "atanh");
    add(EXP, "exp");
    unary(Math::expm1, TURNS_NEAR_ZERO, "expm1");
    add(LOG, "log", "ln", "alog");
    unary(Math::log10, SINGULAR_AT_ZERO, "log10", "alog10");
    unary(x -> Math.log(x) / Math.log(2), SINGULAR_AT_ZERO, "log2");
    unary(Math::log1p, SINGULAR_AT_ONE, "log1p");
    unary(Math::sqrt, SINGULAR_AT_ZERO, "sqrt");
    unary(Math::cbrt, SINGULAR_AT_ZERO, "cbrt");
    unary(Math::abs, BREAKS_AT_ZERO, "abs");
    unary(Math::signum, BREAKS_AT_ZERO, "sign", "signum");
    unary(Math::floor, BREAKS_AT_INTEGERS, "floor");
    unary(Math::ceil, BREAKS_AT_INTEGERS, "ceil");
    unary(SpecialFunctions::erf, TURNS_NEAR_ZERO, "erf");
    add(ERFC, "erfc");
    unary(Faddeeva::erfcx, TURNS_NEAR_ZERO, "erfcx");
    unary(SpecialFunctions::gamma, GAMMA, "gamma");
    unary(SpecialFunctions::lgamma, GAMMA, "lgamma");
    binary(Math::atan2, BREAKS_AT_ZERO, "atan2");
    binary(Math::hypot, SMOOTH, "hypot");
    binary(Math::pow, POWER, "pow");
    binary(Math::min, BREAKS_WHERE_EQUAL, "min");
    binary(Math::max, BREAKS_WHERE_EQUAL, "max");
    binary((a, b) -> a % b, BREAKS_AT_INTEGERS, "mod");
    add(new Step.Choice(), "if");
    add(new Step.Density(), "pdf");
    shape("gauss", "x mean sigma", p -> Shapes.gauss(p[0], p[1]));
    shape("breitwigner", "x mass width", p -> Shapes.breitWigner(p[0], p[1]));
    shape("voigt", "x mass sigma width", p -> Shapes.voigt(p[0], p[1], p[2]));
    shape("crystalball", "x mean sigma alpha n", p -> Shapes.crystalBall(p[0], p[1], p[2], p[3]));
    shape("expgauss", "x mean sigma tau", p -> Shapes.expGauss(p[0], p[1], p[2]));
  }

  private Functions() {}

  static Map<String, Step> table() {
    return Collections.unmodifiableMap(TABLE);
  }

  private static void unary(DoubleUnaryOperator operation, Course course, String... names) {
    add(new Step.Unary(operation, course), names);
  }

  private static void binary(DoubleBinaryOperator operation, Course course, String name) {
    add(new Step.Binary(operation, course), name);
  }

  private static void shape(
      String name, String arguments, Function<double[], DoubleUnaryOperator> ofParameters) {
    add(new Step.Shape(List.of(arguments.split(" ")), ofParameters), name);
  }

  private static void add(Step step, String... names) {
    for (String name : names) {
      TABLE.put(name, step);
    }
  }
}
