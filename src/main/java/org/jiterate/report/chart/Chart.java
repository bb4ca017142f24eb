package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.freehep.graphics2d.VectorGraphics;
import org.freehep.graphicsio.pdf.PDFGraphics2D;
import org.freehep.graphicsio.svg.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;

/** A finished chart, which JFreeChart draws through FreeHEP's vector graphics. */
public final class Chart {
  static final int WIDTH = 720;
  static final int HEIGHT = 460;

  private static final Color GRID = new Color(0xE4E4E4);

  /** FreeHEP writes a letter beyond U+FFFF as two references, which XML forbids. */
  private static final Pattern SURROGATES = Pattern.compile("&#x(d[89ab]..);&#x(d[c-f]..);");

  static {
    // Otherwise JFreeChart turns upright labels into outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final JFreeChart chart;
  private final Dimension size;

  Chart(String title, XYPlot plot, LegendItemCollection legend, int width, int height) {
    size = new Dimension(width, height);
    plot.setFixedLegendItems(legend);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Color.BLACK);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
      axis.setLabelFont(Labels.FONT.deriveFont(14f));
      axis.setTickLabelFont(Labels.FONT);
      axis.setTickLabelInsets(new RectangleInsets(3, 6, 3, 6));
    }
    chart = new JFreeChart(title, Labels.FONT.deriveFont(Font.BOLD, 15f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 4, 6, 24));
    chart.getLegend().setItemFont(Labels.FONT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
  }

  static LegendItem markerKey(String name, Style style) {
    Color fill = style.isFilled() ? style.colour() : Color.WHITE;
    return new LegendItem(
        name, null, null, null, style.marker(8), fill, new BasicStroke(1), style.colour());
  }

  /** Returns the chart as an SVG file. */
  public byte[] svg() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Properties settings = new Properties();
    settings.setProperty(SVGGraphics2D.TEXT_AS_SHAPES, "false");
    settings.setProperty(SVGGraphics2D.EMBED_FONTS, "false");
    draw(new SVGGraphics2D(bytes, size), settings);
    // FreeHEP's description holds the time of day, and all else that it writes is ASCII.
    String svg =
        bytes
            .toString(StandardCharsets.US_ASCII)
            .replaceFirst("<title>.*</title>\\R<desc>.*</desc>\\R", "")
            .replace("font-family=\"Helvetica\" ", "font-family=\"Helvetica,Arial,sans-serif\" ");
    return SURROGATES.matcher(svg).replaceAll(Chart::joined).getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the chart as a PDF file of one page. */
  public byte[] pdf() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Properties settings = new Properties();
    // The standard fonts of PDF have no Greek.
    settings.setProperty(PDFGraphics2D.TEXT_AS_SHAPES, "true");
    settings.setProperty(PDFGraphics2D.PAGE_MARGINS, "0, 0, 0, 0");
    PDFGraphics2D pageOfOwnSize =
        new PDFGraphics2D(bytes, size) {
          @Override
          protected Dimension getPageSize() {
            return size;
          }
        };
    draw(pageOfOwnSize, settings);
    return bytes.toByteArray();
  }

  private static String joined(MatchResult pair) {
    char high = (char) Integer.parseInt(pair.group(1), 16);
    char low = (char) Integer.parseInt(pair.group(2), 16);
    return "&#" + Character.toCodePoint(high, low) + ";";
  }

  private void draw(VectorGraphics graphics, Properties settings) {
    graphics.setProperties(settings);
    graphics.setCreator("jminuit-iterate");
    graphics.startExport();
    chart.draw(graphics, new Rectangle2D.Double(0, 0, size.width, size.height));
    graphics.endExport();
  }
}
