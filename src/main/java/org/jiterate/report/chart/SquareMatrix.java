package org.jiterate.report.chart;

import java.awt.Font;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/** Draws a matrix of numbers in [−1, 1] as squares of that area: filled if positive, else open. */
public final class SquareMatrix {
  /** The most rows that stay legible. */
  public static final int MAX_SIZE = 40;

  /** The most that the title, the legend and the labels take from each side of the chart. */
  private static final int FRAME = 250;

  private SquareMatrix() {}

  /** Returns the chart of a matrix whose rows and columns have these names. */
  public static Chart chart(String title, String axisLabel, List<String> names, double[][] matrix) {
    int size = names.size();
    double[][] cells = new double[2][size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        cells[0][row * size + column] = column;
        cells[1][row * size + column] = Double.isFinite(matrix[row][column]) ? row : Double.NaN;
      }
    }
    DefaultXYDataset dataset = new DefaultXYDataset();
    dataset.addSeries("cells", cells);
    SymbolAxis columns = axis(axisLabel, names);
    columns.setVerticalTickLabels(true);
    SymbolAxis rows = axis(axisLabel, names);
    rows.setInverted(true);
    LegendItemCollection legend = new LegendItemCollection();
    legend.add(new LegendItem("positive", null, null, null, square(9), Style.SOLID.colour()));
    legend.add(Chart.markerKey("negative", Style.DASHED));
    XYPlot plot = new XYPlot(dataset, columns, rows, new Squares(matrix));
    Chart chart = new Chart(title, plot, legend, room(size) + FRAME, room(size) + FRAME);
    Font font = Labels.FONT.deriveFont((float) Math.min(12, 0.75 * room(size) / size));
    columns.setTickLabelFont(font);
    rows.setTickLabelFont(font);
    return chart;
  }

  private static int room(int size) {
    return Math.min(Chart.WIDTH - FRAME, 100 + 40 * size);
  }

  private static SymbolAxis axis(String label, List<String> names) {
    SymbolAxis axis = new SymbolAxis(label, names.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  private static Shape square(double side) {
    return new Rectangle2D.Double(-side / 2, -side / 2, side, side);
  }

  private static final class Squares extends XYLineAndShapeRenderer {
    private static final long serialVersionUID = 1L;

    private final double[][] matrix;

    Squares(double[][] matrix) {
      super(false, true);
      this.matrix = matrix;
    }

    @Override
    public Shape getItemShape(int series, int cell) {
      return square(0.9 * room(matrix.length) / matrix.length * Math.sqrt(Math.abs(value(cell))));
    }

    @Override
    public boolean getItemShapeFilled(int series, int cell) {
      return value(cell) > 0;
    }

    @Override
    public Paint getItemPaint(int series, int cell) {
      return (value(cell) > 0 ? Style.SOLID : Style.DASHED).colour();
    }

    private double value(int cell) {
      return matrix[cell / matrix.length][cell % matrix.length];
    }
  }
}
