package org.jiterate.script.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Session;

/** A plot of points in characters. JMinuit's MnPlot can only write to standard output. */
public final class CharacterPlot {
  private static final int LABEL_WIDTH = 14;

  private record Mark(double x, double y, char symbol) {}

  private final List<Mark> marks = new ArrayList<>();

  /** Adds a point, over any earlier one in the same place. One that is not finite is left out. */
  public void add(double x, double y, char symbol) {
    if (Double.isFinite(x) && Double.isFinite(y)) {
      marks.add(new Mark(x, y, symbol));
    }
  }

  /** Prints the plot to fit the page, or nothing if it has no marks. */
  public void print(Session session) {
    if (marks.isEmpty()) {
      return;
    }
    int columns = Math.min(81, session.settings.width - LABEL_WIDTH - 5);
    int rows = Math.max(5, Math.min(25, session.settings.lines - 8));
    DoubleSummaryStatistics xs = marks.stream().mapToDouble(Mark::x).summaryStatistics();
    DoubleSummaryStatistics ys = marks.stream().mapToDouble(Mark::y).summaryStatistics();
    char[][] page = new char[rows][columns];
    Arrays.stream(page).forEach(row -> Arrays.fill(row, ' '));
    for (Mark mark : marks) {
      page[place(mark.y(), ys, rows)][place(mark.x(), xs, columns)] = mark.symbol();
    }
    Printer out = session.out;
    for (int row = rows - 1; row >= 0; row--) {
      double y = ys.getMin() + (ys.getMax() - ys.getMin()) * row / (rows - 1);
      String label = row % 4 == 0 || row == rows - 1 ? Fortran.g(y, LABEL_WIDTH, 7) : "";
      out.cells(Fortran.right(label, LABEL_WIDTH + 1), " |", new String(page[row]));
    }
    out.cells(" ".repeat(LABEL_WIDTH + 2), "+", "-".repeat(columns));
    String first = Fortran.brief(xs.getMin());
    out.cells(
        " ".repeat(LABEL_WIDTH + 3),
        first,
        Fortran.right(Fortran.brief(xs.getMax()), columns - first.length()));
  }

  private static int place(double value, DoubleSummaryStatistics range, int cells) {
    double share = (value - range.getMin()) / (range.getMax() - range.getMin());
    return Double.isFinite(share) ? (int) Math.round(share * (cells - 1)) : cells / 2;
  }
}
