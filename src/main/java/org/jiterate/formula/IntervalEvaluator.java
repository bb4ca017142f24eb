package org.jiterate.formula;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Follows a formula through interval arithmetic, to tell whether every step is {@link Course
 * gentle}. Rounding is ignored, since the answer only says where to look more closely.
 */
final class IntervalEvaluator {
  /** A wave has taken all of its values after this many right angles. */
  private static final int FULL_TURN = 4;

  private IntervalEvaluator() {}

  static boolean isGentle(Step[] steps, int stackSize, Interval[] variables) {
    Interval[] stack = new Interval[stackSize];
    int height = 0;
    for (Step step : steps) {
      int first = height - step.arity();
      if (step instanceof Step.Variable variable) {
        stack[first] = variables[variable.index()];
      } else {
        Interval[] arguments = Arrays.copyOfRange(stack, first, height);
        if (canChange(arguments) && !step.course().isGentle(arguments)) {
          return false;
        }
        stack[first] = values(step, arguments, new double[arguments.length], 0);
      }
      height = first + 1;
    }
    return true;
  }

  private static boolean canChange(Interval[] arguments) {
    boolean varies = false;
    for (Interval argument : arguments) {
      if (argument.isEmpty()) {
        return false;
      }
      varies |= argument.varies();
    }
    return varies;
  }

  /**
   * Returns the values of a gentle step. It is monotonic between the landmarks of each argument, so
   * it is enough to try their combinations. The first {@code chosen} are in {@code point} already.
   */
  private static Interval values(Step step, Interval[] arguments, double[] point, int chosen) {
    if (chosen == arguments.length) {
      return Interval.of(step.apply(point, 0));
    }
    Interval found = Interval.EMPTY;
    for (double landmark : landmarks(step.course(), arguments, chosen)) {
      point[chosen] = landmark;
      Interval more = values(step, arguments, point, chosen + 1);
      found = found.including(more.low()).including(more.high());
    }
    return found;
  }

  /** Returns the ends of an argument, and the places between them where the function may turn. */
  private static double[] landmarks(Course course, Interval[] arguments, int index) {
    Interval argument = arguments[index];
    if (!argument.varies()) {
      return new double[] {argument.low()};
    }
    if (course == Course.WAVE) {
      double firstTurn = Math.ceil(argument.low() / Course.RIGHT_ANGLE) * Course.RIGHT_ANGLE;
      DoubleStream turns =
          DoubleStream.iterate(firstTurn, angle -> angle + Course.RIGHT_ANGLE)
              .limit(FULL_TURN)
              .filter(argument::straddles);
      return DoubleStream.concat(DoubleStream.of(argument.low(), argument.high()), turns).toArray();
    }
    double turn = course == Course.PEAK && index == 0 ? arguments[1].low() : 0;
    return argument.straddles(turn)
        ? new double[] {argument.low(), turn, argument.high()}
        : new double[] {argument.low(), argument.high()};
  }
}
