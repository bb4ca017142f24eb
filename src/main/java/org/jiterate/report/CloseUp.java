package org.jiterate.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the stretch of the axis that holds a model's sharpest peak, dip or step, whole. */
final class CloseUp {
  /** A model that crosses this share of its range within a hundredth of the axis is abrupt. */
  private static final double ABRUPT = 1 / 3.0;

  private static final int SLICES = 100;

  /** A flank ends where its slope is this share of the steepest: for a Gaussian, at 3.2 σ. */
  private static final double LEVEL = 0.03;

  /** What is shown on either side, as a share of the feature's rows, and at least in rows. */
  private static final double MARGIN = 0.3;

  private static final int LEAST_MARGIN = 12;

  /** A wider stretch would show little more than the whole figure does. */
  private static final double WIDEST = 0.5;

  /** The distinct x in rising order, and the model's height at each. */
  private final double[] x;

  private final double[] height;

  private CloseUp(double[] allX, double[] heights) {
    double[] sorted = Arrays.stream(allX).sorted().toArray();
    x =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || Double.compare(sorted[i], sorted[i - 1]) != 0)
            .mapToDouble(i -> sorted[i])
            .toArray();
    height = new double[x.length];
    for (int row = 0; row < allX.length; row++) {
      height[Arrays.binarySearch(x, allX[row])] = heights[row];
    }
  }

  /** Takes the model at each row, as the vertical axis shows it. */
  static Optional<Slices> within(Slices whole, double[] x, double[] heights) {
    DoubleSummaryStatistics all = Arrays.stream(heights).summaryStatistics();
    ToDoubleFunction<Slices.Extremes> change =
        slice -> heights[slice.highest()] - heights[slice.lowest()];
    return Arrays.stream(whole.cutInto(SLICES).extremes(x, heights))
        .max(Comparator.comparingDouble(change))
        .filter(slice -> change.applyAsDouble(slice) > ABRUPT * (all.getMax() - all.getMin()))
        .filter(slice -> x[slice.lowest()] != x[slice.highest()])
        .map(slice -> new CloseUp(x, heights).around(x[slice.lowest()], x[slice.highest()], whole))
        .filter(part -> whole.shareAt(part.to()) - whole.shareAt(part.from()) < WIDEST);
  }

  /** Starts at the steepest step between two places, and goes out until the model is level. */
  private Slices around(double one, double other, Slices whole) {
    int steepest =
        IntStream.range(indexOf(Math.min(one, other)), indexOf(Math.max(one, other)))
            .boxed()
            .max(Comparator.comparingDouble(this::slopeAfter))
            .orElse(0);
    double level = LEVEL * slopeAfter(steepest);
    int first = endOfFeature(steepest, -1, level);
    int last = endOfFeature(steepest, 1, level) + 1;
    int margin = Math.max(LEAST_MARGIN, (int) (MARGIN * (last - first)));
    return whole.between(x[Math.max(0, first - margin)], x[Math.min(x.length - 1, last + margin)]);
  }

  /**
   * Returns the last step that is not level. The top of a peak is level too, so the walk goes on
   * across a level stretch that is shorter than the way so far. It stops at a third flank, which is
   * that of another peak.
   */
  private int endOfFeature(int from, int direction, double level) {
    int last = from;
    int turns = 0;
    for (int step = from + direction; step >= 0 && step < x.length - 1; step += direction) {
      if (slopeAfter(step) >= level) {
        turns += rises(step) == rises(last) ? 0 : 1;
        if (turns > 1) {
          break;
        }
        last = step;
      } else if (Math.abs(step - last) > Math.abs(last - from) + 2) {
        break;
      }
    }
    return last;
  }

  private boolean rises(int step) {
    return height[step + 1] > height[step];
  }

  private double slopeAfter(int step) {
    return Math.abs(height[step + 1] - height[step]) / (x[step + 1] - x[step]);
  }

  private int indexOf(double place) {
    return Arrays.binarySearch(x, place);
  }
}
