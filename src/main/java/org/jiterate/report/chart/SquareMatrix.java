package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/**
 * Draws a matrix of numbers in [−1, 1] as squares of that area, equally dark for either sign. A
 * square holds its number where there is room, and else a minus if it is negative.
 */
public final class SquareMatrix {
  /** The most rows that stay legible. */
  public static final int MAX_SIZE = 40;

  /** The most rows that leave room for numbers. */
  public static final int MAX_NUMBERED = 20;

  private static final int WIDEST_CELL = 56;
  private static final Color PALE_BLUE = new Color(0x9CC3EC);
  private static final Color PALE_RED = new Color(0xF5AE8C);
  private static final Color DIAGONAL = new Color(0xEAEAEA);

  private SquareMatrix() {}

  /** Returns the chart of a matrix whose rows and columns have these names. */
  public static Chart chart(String title, List<String> names, double[][] matrix) {
    int size = names.size();
    int frame = 40 + (int) names.stream().mapToDouble(Labels::width).max().orElse(0);
    int side = Math.min(Chart.WIDTH - frame, Math.max(260, WIDEST_CELL * size));
    double cell = (double) side / size;
    SymbolAxis columns = Chart.namesAxis(null, names, Math.min(13, 0.7 * cell));
    columns.setVerticalTickLabels(frame - 30 > cell);
    SymbolAxis rows = Chart.namesAxis(null, names, Math.min(13, 0.7 * cell));
    rows.setInverted(true);
    XYPlot plot = new XYPlot(null, columns, rows, null);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.addAnnotation(new Cells(matrix));
    LegendItemCollection legend = new LegendItemCollection();
    legend.add(Chart.areaKey("positive", fill(size, 1), fill(size, 1)));
    legend.add(Chart.areaKey("negative", fill(size, -1), fill(size, -1)));
    int height = side + 60 + (columns.isVerticalTickLabels() ? frame : 50);
    return new Chart(
        title, legend, new Chart.Layout(plot, new Dimension(side + frame, height)), null);
  }

  /** Rounds to these decimals, but never up to ±1, which would be a different statement. */
  public static String label(double value, int decimals) {
    double size = Math.abs(value);
    double shown = size < 1 ? Math.min(size, 1 - Math.pow(10, -decimals)) : size;
    String digits = String.format(Locale.ROOT, "%." + decimals + "f", shown);
    return value < 0 && Double.parseDouble(digits) > 0 ? "−" + digits : digits;
  }

  private static Color fill(int size, double value) {
    if (size <= MAX_NUMBERED) {
      return value > 0 ? PALE_BLUE : PALE_RED;
    }
    return (value > 0 ? Style.SOLID : Style.DASHED).colour();
  }

  private static final class Cells extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;

    private final double[][] matrix;

    Cells(double[][] matrix) {
      this.matrix = matrix;
    }

    @Override
    public void draw(
        Graphics2D graphics,
        XYPlot plot,
        Rectangle2D area,
        ValueAxis columns,
        ValueAxis rows,
        int rendererIndex,
        @Nullable PlotRenderingInfo info) {
      int size = matrix.length;
      double width = area.getWidth() / size;
      double height = area.getHeight() / size;
      graphics.setStroke(new BasicStroke(1));
      graphics.setFont(Labels.FONT.deriveFont((float) Math.min(13, width / 3.1)));
      for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
          if (Double.isFinite(matrix[row][column])) {
            double x = area.getX() + (column + 0.5) * width;
            double y = area.getY() + (row + 0.5) * height;
            drawCell(graphics, x, y, Math.min(width, height), matrix[row][column], row == column);
          }
        }
      }
    }

    private void drawCell(
        Graphics2D graphics, double x, double y, double room, double value, boolean diagonal) {
      double side = 0.94 * room * Math.sqrt(Math.abs(value));
      Rectangle2D square = new Rectangle2D.Double(x - side / 2, y - side / 2, side, side);
      boolean numbered = matrix.length <= MAX_NUMBERED;
      graphics.setPaint(diagonal ? DIAGONAL : fill(matrix.length, value));
      graphics.fill(square);
      if (numbered) {
        graphics.setPaint(Color.BLACK);
        String text = diagonal ? "1" : label(value, room > 48 ? 3 : 2);
        TextUtils.drawAlignedString(text, graphics, (float) x, (float) y, TextAnchor.CENTER);
      } else if (value < 0) {
        graphics.setPaint(Color.WHITE);
        graphics.fill(
            new Rectangle2D.Double(x - 0.3 * side, y - 0.07 * side, 0.6 * side, 0.14 * side));
      }
    }
  }
}
