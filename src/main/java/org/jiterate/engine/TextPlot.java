package org.jiterate.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** A line-printer plot in the layout that JMinuit prints. */
public final class TextPlot {
  /** However large the page is said to be, a plot has at most this many cells either way. */
  private static final int MAX_CELLS = 1000;

  /** The fewest cells that cover any range, wherever it lies among the round numbers. */
  private static final int MIN_CELLS = 3;

  /** The characters from a label to the first cell. */
  private static final int FRAME = 3;

  /** The characters of a line that are not cells: a label, a space, the frame and its far edge. */
  private static final int MARGIN = 15 + 1 + FRAME + 1;

  private static final int COLUMNS_PER_TICK = 10;
  private static final char OVERPRINT = '&';

  private TextPlot() {}

  /**
   * A point to draw.
   *
   * @param x its abscissa
   * @param y its ordinate
   * @param symbol its character
   */
  public record Mark(double x, double y, char symbol) {}

  /** Cells of a round width that cover a range. */
  private record Axis(double low, double width, int cells) {
    static Axis covering(double[] values, int maxCells) {
      double least = Arrays.stream(values).min().orElse(0);
      double most = Arrays.stream(values).max().orElse(0);
      double pad = most > least ? 0 : Math.max(1, Math.abs(most)) / 2;
      double width = roundAbove((most - least + 2 * pad) / (maxCells - 1));
      double first = Math.floor((least - pad) / width);
      double cells = Math.floor((most + pad) / width) + 1 - first;
      return new Axis(first * width, width, (int) Math.max(1, Math.min(maxCells + 1.0, cells)));
    }

    /** Returns the least of 1, 2 and 5 times a power of ten that is at least this. */
    private static double roundAbove(double width) {
      double decade = Math.pow(10, Math.floor(Math.log10(width)));
      return DoubleStream.of(decade, 2 * decade, 5 * decade)
          .filter(round -> round >= width)
          .findFirst()
          .orElse(10 * decade);
    }

    int cellOf(double value) {
      return (int) Math.max(0, Math.min(cells, Math.round((value - low) / width)));
    }

    double valueAt(int cell) {
      return (Math.rint(low / width) + cell) * width;
    }
  }

  /** Draws the finite marks, with dotted lines through the first of them. */
  public static String draw(List<Mark> marks, int pageWidth, int pageLength) {
    List<Mark> finite =
        marks.stream().filter(mark -> Double.isFinite(mark.x() + mark.y())).toList();
    if (finite.isEmpty()) {
      return line("No points to plot.");
    }
    int columns = Math.max(MIN_CELLS, Math.min(MAX_CELLS, pageWidth - MARGIN));
    int rows = Math.max(MIN_CELLS, Math.min(MAX_CELLS, pageLength));
    Axis x = Axis.covering(finite.stream().mapToDouble(Mark::x).toArray(), columns);
    Axis y = Axis.covering(finite.stream().mapToDouble(Mark::y).toArray(), rows);
    char[][] grid = emptyGrid(x, y, finite.get(0));
    boolean overprinted = false;
    for (Mark mark : finite) {
      char[] row = grid[y.cellOf(mark.y())];
      int column = FRAME + x.cellOf(mark.x());
      boolean taken = row[column] != ' ' && row[column] != '.' && row[column] != mark.symbol();
      row[column] = taken ? OVERPRINT : mark.symbol();
      overprinted |= taken;
    }
    StringBuilder text = new StringBuilder();
    for (int row = y.cells(); row >= 0; row--) {
      String label = (y.cells() - row) % 2 == 0 ? format("%15.7g", y.valueAt(row)) : "";
      text.append(line("%15s %s", label, new String(grid[row])));
    }
    text.append(line("%15.7g %s", y.valueAt(-1), ".".repeat(grid[0].length)));
    return text + footer(x, overprinted);
  }

  private static char[][] emptyGrid(Axis x, Axis y, Mark origin) {
    char[][] grid = new char[y.cells() + 1][FRAME + x.cells() + 1];
    for (int row = 0; row <= y.cells(); row++) {
      boolean ruled = row == y.cells() || row == y.cellOf(origin.y());
      Arrays.fill(grid[row], ruled ? '.' : ' ');
      Arrays.fill(grid[row], (y.cells() - row) % 2 == 0 ? 0 : FRAME - 1, FRAME, '.');
      grid[row][FRAME + x.cellOf(origin.x())] = '.';
      grid[row][FRAME + x.cells()] = '.';
    }
    return grid;
  }

  private static String footer(Axis x, boolean overprinted) {
    StringBuilder ticks = new StringBuilder(" ".repeat(9));
    StringBuilder labels = new StringBuilder(" ".repeat(11));
    for (int cell = 0; cell <= x.cells(); cell += COLUMNS_PER_TICK) {
      ticks.append(format("%10s", "/"));
      labels.append(format(" %9.4g", x.valueAt(cell)));
    }
    return line("%s", ticks)
        + line("%s", labels)
        + line(
            "%25sONE COLUMN=%13.7g %s",
            "", x.width(), overprinted ? "  Overprint character is " + OVERPRINT : "");
  }

  private static String line(String pattern, Object... arguments) {
    return format(pattern, arguments) + System.lineSeparator();
  }

  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
