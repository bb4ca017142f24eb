package org.jiterate.script.print;

import java.util.List;
import org.jiterate.script.state.Printer;

/**
 * Rows of the variable parameters at several points.
 *
 * @param out where they are printed
 * @param numbers the numbers of the variable parameters
 */
public record PointTable(Printer out, List<Integer> numbers) {
  private static final int PER_LINE = 5;
  private static final int WIDTH = 20;

  /** Prints the parameters' numbers. */
  public void heading() {
    double[] asValues = numbers.stream().mapToDouble(k -> k).toArray();
    out.wrapped(" NO. ", asValues, PER_LINE, number -> Fortran.i((long) number, WIDTH));
  }

  /** Prints their values in FCN's array. */
  public void row(double[] all) {
    double[] values = numbers.stream().mapToDouble(k -> all[k - 1]).toArray();
    out.wrapped("     ", values, PER_LINE, value -> Fortran.e(value, WIDTH, 12));
  }
}
