package org.jiterate.formula;

import java.util.stream.DoubleStream;

/**
 * Follows a formula through interval arithmetic, to tell whether every step is {@link Course
 * gentle}. Rounding is ignored, since the answer only says where to look more closely.
 */
final class IntervalEvaluator {
  /** A wave has taken all of its values after this many right angles. */
  private static final int FULL_TURN = 4;

  private IntervalEvaluator() {}

  static boolean isGentle(Step[] steps, int stackSize, Enclosure[] variables) {
    Enclosure[] stack = new Enclosure[stackSize];
    double[] point = new double[stackSize];
    int height = 0;
    for (Step step : steps) {
      int first = height - step.arity();
      if (step instanceof Step.Variable variable) {
        stack[first] = variables[variable.index()];
      } else if (step instanceof Step.Constant constant) {
        stack[first] = Enclosure.of(constant.value());
      } else {
        Enclosure[] arguments = new Enclosure[step.arity()];
        System.arraycopy(stack, first, arguments, 0, arguments.length);
        if (canChange(arguments) && !step.course().isGentle(arguments)) {
          return false;
        }
        stack[first] = widened(Enclosure.EMPTY, step, arguments, point, 0);
      }
      height = first + 1;
    }
    return true;
  }

  private static boolean canChange(Enclosure[] arguments) {
    boolean varies = false;
    for (Enclosure argument : arguments) {
      if (argument.isEmpty()) {
        return false;
      }
      varies |= argument.varies();
    }
    return varies;
  }

  /**
   * Adds the values of a gentle step to an interval. The step is monotonic between the landmarks of
   * each argument, so it is enough to try their combinations. The first {@code chosen} landmarks
   * are in {@code point} already.
   */
  private static Enclosure widened(
      Enclosure known, Step step, Enclosure[] arguments, double[] point, int chosen) {
    if (chosen == arguments.length) {
      return known.including(step.apply(point, 0));
    }
    Enclosure found = known;
    for (double landmark : landmarks(step.course(), arguments, chosen)) {
      point[chosen] = landmark;
      found = widened(found, step, arguments, point, chosen + 1);
    }
    return found;
  }

  /** Returns the ends of an argument, and the places between them where the function may turn. */
  private static double[] landmarks(Course course, Enclosure[] arguments, int index) {
    Enclosure argument = arguments[index];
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
