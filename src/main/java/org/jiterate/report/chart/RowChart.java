package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;

/** Builds a chart of named rows, from the top down, with horizontal bars and points. */
public final class RowChart {
  /** The widest name, in points. A phone shortens it further. */
  public static final int NAME_WIDTH = 190;

  private static final int ROW_HEIGHT = 20;
  private static final int FRAME_HEIGHT = 130;
  private static final double HALF_BAR = 0.33;

  /** The look of a bar. They differ in lightness, so that colour is never needed. */
  public enum Fill {
    DARK(0x0B5CAD, 0x0B5CAD),
    PALE(0xB9D3EE, 0x7FA9D6),
    OPEN(0xFFFFFF, 0xC2410C);

    private final int inside;
    private final int outline;

    Fill(int inside, int outline) {
      this.inside = inside;
      this.outline = outline;
    }
  }

  private record Column(@Nullable String heading, List<String> names, AxisLocation side) {}

  private final Axis values;
  private final double reference;
  private final int rows;
  private final List<Column> columns = new ArrayList<>();
  private final List<XYBoxAnnotation> bars = new ArrayList<>();
  private final DefaultXYDataset points = new DefaultXYDataset();
  private final LegendItemCollection legend = new LegendItemCollection();

  /** Starts a chart with these names on the left, and a line at the value {@code reference}. */
  public RowChart(Axis values, double reference, List<String> names) {
    this.values = values;
    this.reference = values.place(reference);
    rows = names.size();
    columns.add(new Column(null, names, AxisLocation.TOP_OR_LEFT));
  }

  /** Adds a second column of names, on the right. */
  public RowChart namesOnTheRight(List<String> names) {
    columns.add(new Column(null, names, AxisLocation.BOTTOM_OR_RIGHT));
    return this;
  }

  /** Numbers the rows, on the far left. */
  public RowChart numbered(String heading, int[] numbers) {
    List<String> names = Arrays.stream(numbers).mapToObj(Integer::toString).toList();
    columns.add(new Column(heading, names, AxisLocation.TOP_OR_LEFT));
    return this;
  }

  /** Adds a bar to a row. Bars of one name share an entry in the legend. */
  public RowChart bar(String name, Fill fill, int row, double from, double to) {
    double left = values.place(Math.min(from, to));
    double right = values.place(Math.max(from, to));
    if (Double.isNaN(left + right)) {
      return this;
    }
    Color inside = new Color(fill.inside);
    Color outline = new Color(fill.outline);
    // The box must go from its lower left corner to its upper right, and rows count downwards.
    bars.add(
        new XYBoxAnnotation(
            left, row + HALF_BAR, right, row - HALF_BAR, new BasicStroke(1), outline, inside));
    if (IntStream.range(0, legend.getItemCount())
        .noneMatch(i -> legend.get(i).getLabel().equals(name))) {
      legend.add(Chart.areaKey(name, inside, outline));
    }
    return this;
  }

  /** Puts one point in each row. */
  public RowChart points(String name, double[] x) {
    double[] placed = Arrays.stream(x).map(values::place).toArray();
    points.addSeries(
        "points", new double[][] {placed, IntStream.range(0, rows).asDoubleStream().toArray()});
    legend.add(Chart.markerKey(name, Style.PLAIN));
    return this;
  }

  /** Finishes the chart. */
  public Chart titled(String title) {
    int narrowNames = columns.size() > 1 ? 88 : 150;
    return new Chart(
        title,
        legend,
        layout(Chart.WIDTH, FRAME_HEIGHT, NAME_WIDTH, 13),
        layout(Chart.NARROW, FRAME_HEIGHT + 40, narrowNames, columns.size() > 1 ? 11 : 13));
  }

  private Chart.Layout layout(int width, int frame, int nameWidth, int fontSize) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesPaint(0, Style.PLAIN.colour());
    renderer.setSeriesShape(0, Style.PLAIN.marker(8));
    bars.forEach(bar -> renderer.addAnnotation(bar, Layer.BACKGROUND));
    XYPlot plot = new XYPlot(points, values.build(), null, renderer);
    plot.addDomainMarker(new ValueMarker(reference, Color.BLACK, Style.PLAIN.stroke()));
    int room = nameWidth * Labels.FONT.getSize() / fontSize;
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      List<String> names = column.names.stream().map(name -> Labels.fit(name, "?", room)).toList();
      SymbolAxis axis = Chart.namesAxis(column.heading, names, fontSize);
      axis.setInverted(true);
      axis.setAxisLineVisible(false);
      axis.setTickMarksVisible(false);
      plot.setRangeAxis(i, axis);
      plot.setRangeAxisLocation(i, column.side);
    }
    return new Chart.Layout(plot, new Dimension(width, frame + ROW_HEIGHT * Math.max(3, rows)));
  }
}
