package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.geom.Line2D;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * Builds a plot of lines, points and bands, each drawn over the last. NaN leaves a gap, and a line
 * named "" has no entry in the legend.
 */
public final class Plot {
  private static final Color BAND = new Color(0xB9D3EE);
  private static final Color RANGE = new Color(0xAAAAAA);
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
    if (!name.isEmpty()) {
      legend.add(lineKey(name, style, false));
    }
    return add(lineRenderer(style), series(x, y, new double[x.length]));
  }

  /** Adds points joined by a line. */
  public Plot trace(String name, Style style, double[] x, double[] y) {
    legend.add(lineKey(name, style, true));
    return add(marked(lineRenderer(style), style, x.length), series(x, y, new double[x.length]));
  }

  /** Adds points. */
  public Plot points(String name, Style style, double[] x, double[] y) {
    legend.add(Chart.markerKey(name, style));
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    return add(marked(renderer, style, x.length), series(x, y, new double[x.length]));
  }

  /** Adds points with error bars. */
  public Plot points(String name, Style style, double[] x, double[] y, double[] errors) {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setCapLength(0);
    legend.add(Chart.markerKey(name, style));
    return add(marked(renderer, style, x.length), series(x, y, errors));
  }

  /** Adds grey strokes from low to high, each of which stands for many points. */
  public Plot ranges(String name, double[] x, double[] low, double[] high) {
    YIntervalSeries strokes = new YIntervalSeries("ranges", false, true);
    for (int i = 0; i < x.length; i++) {
      double across = horizontal.place(x[i]);
      for (double y : new double[] {vertical.placeLowerEnd(low[i]), vertical.place(high[i])}) {
        strokes.add(across, y, y, y);
      }
      strokes.add(across, Double.NaN, Double.NaN, Double.NaN);
    }
    XYLineAndShapeRenderer renderer = lineRenderer(Style.PLAIN);
    renderer.setSeriesPaint(0, RANGE);
    // Round ends leave a dot where a range has no length.
    renderer.setSeriesStroke(
        0, new BasicStroke(2.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    legend.add(Chart.areaKey(name, RANGE, RANGE));
    return add(renderer, strokes);
  }

  /** Adds the band y ± error. */
  public Plot band(String name, double[] x, double[] y, double[] errors) {
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesFillPaint(0, BAND);
    renderer.setSeriesPaint(0, BAND);
    renderer.setSeriesStroke(0, new BasicStroke(0.5f));
    renderer.setAlpha(1);
    legend.add(Chart.areaKey(name, BAND, BAND));
    return add(renderer, series(x, y, errors));
  }

  /** Finishes the plot at the width of the page. */
  public Chart titled(String title) {
    return finish(title, new Dimension(Chart.WIDTH, 440), new Dimension(Chart.NARROW, 400));
  }

  /** Finishes it above a strip that has the same horizontal axis, with these texts at the top. */
  public Chart titledAbove(Plot strip, String title, List<String> texts) {
    CombinedDomainXYPlot both = new CombinedDomainXYPlot(horizontal.build());
    both.setGap(8);
    plot.setRangeAxis(vertical.build());
    strip.plot.setRangeAxis(strip.vertical.build());
    Chart.dress(plot);
    Chart.dress(strip.plot);
    both.add(plot, 3);
    both.add(strip.plot, 1);
    Inscription inscription = new Inscription(texts);
    Dimension full = new Dimension(Chart.WIDTH, 520 + inscription.height(Chart.WIDTH));
    Dimension narrow = new Dimension(Chart.NARROW, 500 + inscription.height(Chart.NARROW));
    return new Chart(
        title, inscription, legend, new Chart.Layout(both, full), new Chart.Layout(both, narrow));
  }

  /** Finishes it as a low strip. */
  public Chart titledStrip(String title) {
    return finish(title, new Dimension(Chart.WIDTH, 260), new Dimension(Chart.NARROW, 280));
  }

  /** Finishes it as a small panel, to go beside others. */
  public Chart titledPanel(String title) {
    return finish(title, new Dimension(Chart.NARROW, 310), null);
  }

  private Chart finish(String title, Dimension full, @Nullable Dimension narrow) {
    plot.setDomainAxis(horizontal.build());
    plot.setRangeAxis(vertical.build());
    return new Chart(
        title,
        legend,
        new Chart.Layout(plot, full),
        narrow == null ? null : new Chart.Layout(plot, narrow));
  }

  private static LegendItem lineKey(String name, Style style, boolean hasMarker) {
    LegendItem key = Chart.markerKey(name, style);
    key.setShapeVisible(hasMarker);
    key.setLineVisible(true);
    key.setLine(new Line2D.Double(-16, 0, 16, 0));
    key.setLineStroke(style.stroke());
    key.setLinePaint(style.colour());
    return key;
  }

  private static XYLineAndShapeRenderer lineRenderer(Style style) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(0, style.stroke());
    renderer.setSeriesPaint(0, style.colour());
    return renderer;
  }

  private static XYLineAndShapeRenderer marked(
      XYLineAndShapeRenderer renderer, Style style, int count) {
    renderer.setSeriesPaint(0, style.colour());
    renderer.setSeriesShapesVisible(0, true);
    renderer.setSeriesShape(0, style.marker(count > MANY_POINTS ? 3.5 : 7));
    renderer.setSeriesShapesFilled(0, style.isFilled());
    renderer.setDrawOutlines(!style.isFilled());
    return renderer;
  }

  private YIntervalSeries series(double[] x, double[] y, double[] errors) {
    YIntervalSeries series = new YIntervalSeries("series", false, true);
    for (int i = 0; i < x.length; i++) {
      double across = horizontal.place(x[i]);
      double error = Double.isFinite(errors[i]) ? errors[i] : 0;
      if (!Double.isNaN(across)) {
        series.add(
            across,
            vertical.place(y[i]),
            vertical.placeLowerEnd(y[i] - error),
            vertical.place(y[i] + error));
      }
    }
    return series;
  }

  private Plot add(XYLineAndShapeRenderer renderer, YIntervalSeries series) {
    YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
    dataset.addSeries(series);
    plot.setDataset(layers, dataset);
    plot.setRenderer(layers++, renderer);
    return this;
  }
}
