package org.jiterate.numeric;

import java.util.Arrays;

/** A function along a straight line, measured from its value at position 0. */
@FunctionalInterface
public interface LineFunction {
  /** Returns the rises at these positions, in one batch of calls. */
  double[] risesAt(double[] positions);

  /** Returns the same line with a unit of length that is {@code factor} times as long. */
  default LineFunction scaled(double factor) {
    return positions -> risesAt(Arrays.stream(positions).map(t -> factor * t).toArray());
  }

  /** Returns the part within {@code reach} of a position as a line of its own, for one call. */
  default LineFunction around(double position, double reach) {
    double base = risesAt(new double[] {position})[0];
    return offsets -> {
      double[] at = Arrays.stream(offsets).map(t -> position + reach * t).toArray();
      return Arrays.stream(risesAt(at)).map(rise -> rise - base).toArray();
    };
  }
}
