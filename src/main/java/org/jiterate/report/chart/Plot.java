package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Builds a plot of lines, points and bands, each drawn over the last. NaN leaves a gap. */
public final class Plot {
  private static final Color BAND = new Color(0xB9D3EE);
  private static final int MANY_POINTS = 60;

  private final Axis horizontal;
  private final Axis vertical;
  private final XYPlot plot = new XYPlot();
  private final LegendItemCollection legend = new LegendItemCollection();
  private int layers;

  /** Starts an empty plot. */
  public Plot(Axis horizontal, Axis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
  }

  /** Adds a line. */
  public Plot line(String name, Style style, double[] x, double[] y) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(0, style.stroke());
    legend.add(
        new LegendItem(
            name,
            null,
            null,
            null,
            new Line2D.Double(-12, 0, 12, 0),
            style.stroke(),
            style.colour()));
    return add(renderer, style, x, y, new double[x.length]);
  }

  /** Adds points. */
  public Plot points(String name, Style style, double[] x, double[] y) {
    return points(name, style, x, y, new XYLineAndShapeRenderer(false, true), new double[x.length]);
  }

  /** Adds points joined by a line. */
  public Plot trace(String name, Style style, double[] x, double[] y) {
    return points(name, style, x, y, new XYLineAndShapeRenderer(true, true), new double[x.length]);
  }

  /** Adds points with error bars. */
  public Plot points(String name, Style style, double[] x, double[] y, double[] errors) {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setCapLength(0);
    return points(name, style, x, y, renderer, errors);
  }

  private Plot points(
      String name,
      Style style,
      double[] x,
      double[] y,
      XYLineAndShapeRenderer renderer,
      double[] errors) {
    renderer.setSeriesShape(0, style.marker(x.length > MANY_POINTS ? 3.5 : 7));
    renderer.setSeriesShapesFilled(0, style.isFilled());
    legend.add(Chart.markerKey(name, style));
    return add(renderer, style, x, y, errors);
  }

  /** Adds the band y ± error. */
  public Plot band(String name, double[] x, double[] y, double[] errors) {
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesFillPaint(0, BAND);
    renderer.setSeriesStroke(0, new BasicStroke(0.5f));
    renderer.setAlpha(1);
    legend.add(
        new LegendItem(name, null, null, null, new Rectangle2D.Double(-10, -5, 20, 10), BAND));
    return add(renderer, Style.SOLID, x, y, errors);
  }

  /** Finishes the plot. */
  public Chart titled(String title) {
    plot.setDomainAxis(horizontal.build());
    plot.setRangeAxis(vertical.build());
    return new Chart(title, plot, legend, Chart.WIDTH, Chart.HEIGHT);
  }

  private Plot add(
      XYLineAndShapeRenderer renderer, Style style, double[] x, double[] y, double[] errors) {
    YIntervalSeries series = new YIntervalSeries("series", false, true);
    for (int i = 0; i < x.length; i++) {
      double across = horizontal.place(x[i]);
      double error = Double.isFinite(errors[i]) ? errors[i] : 0;
      if (!Double.isNaN(across)) {
        series.add(
            across,
            vertical.place(y[i]),
            vertical.place(y[i] - error),
            vertical.place(y[i] + error));
      }
    }
    YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
    dataset.addSeries(series);
    renderer.setSeriesPaint(0, style.colour());
    plot.setDataset(layers, dataset);
    plot.setRenderer(layers++, renderer);
    return this;
  }
}
