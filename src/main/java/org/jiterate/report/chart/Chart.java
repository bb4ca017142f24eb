package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.freehep.graphics2d.VectorGraphics;
import org.freehep.graphicsio.pdf.PDFGraphics2D;
import org.freehep.graphicsio.svg.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** A finished chart, which JFreeChart draws through FreeHEP's vector graphics. */
public final class Chart {
  static final int WIDTH = 720;

  /** What a phone of 400 pixels has room for. */
  static final int NARROW = 380;

  private static final Color GRID = new Color(0xE4E4E4);

  /** FreeHEP writes a letter beyond U+FFFF as two references, which XML forbids. */
  private static final Pattern SURROGATES = Pattern.compile("&#x(d[89ab]..);&#x(d[c-f]..);");

  private static final Pattern PATH = Pattern.compile("<path d=\"[^\"]*");

  /** Digits beyond a hundredth of a point are most of a file, and nobody can see them. */
  private static final Pattern SPARE_DIGITS = Pattern.compile("(?<=\\.\\d\\d)\\d+");

  static {
    // Otherwise JFreeChart turns upright labels into outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /**
   * A chart's content at one width.
   *
   * @param plot the axes and what is drawn between them
   * @param size the size of the whole chart, in points
   */
  record Layout(XYPlot plot, Dimension size) {}

  private final String title;
  private final LegendItemCollection legend;
  private final Layout full;
  private final @Nullable Layout narrow;

  private final Inscription inscription;

  /** Without a narrow layout, a phone shows the full one scaled down. */
  Chart(String title, LegendItemCollection legend, Layout full, @Nullable Layout narrow) {
    this(title, new Inscription(List.of()), legend, full, narrow);
  }

  Chart(
      String title,
      Inscription inscription,
      LegendItemCollection legend,
      Layout full,
      @Nullable Layout narrow) {
    this.title = title;
    this.inscription = inscription;
    this.legend = legend;
    this.full = full;
    this.narrow = narrow;
  }

  static void dress(XYPlot plot) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Color.BLACK);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
  }

  private JFreeChart dressed(XYPlot plot) {
    plot.setFixedLegendItems(legend);
    dress(plot);
    JFreeChart chart = new JFreeChart(title, Labels.FONT.deriveFont(Font.BOLD, 15f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    // The last label of the horizontal axis may reach half its width beyond the frame.
    chart.setPadding(new RectangleInsets(8, 0, 6, 22));
    chart.getLegend().setItemFont(Labels.FONT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    inscription.addTo(chart);
    return chart;
  }

  /** Gives an axis the fonts of all charts. */
  static <A extends ValueAxis> A lettered(A axis) {
    axis.setLabelFont(Labels.FONT.deriveFont(14f));
    axis.setTickLabelFont(Labels.FONT);
    axis.setTickLabelInsets(new RectangleInsets(3, 6, 3, 6));
    return axis;
  }

  /** Returns an axis that has these names at 0, 1, 2 and so on. */
  static SymbolAxis namesAxis(@Nullable String label, List<String> names, double fontSize) {
    SymbolAxis axis = lettered(new SymbolAxis(label, names.toArray(String[]::new)));
    axis.setTickLabelFont(Labels.FONT.deriveFont((float) fontSize));
    axis.setTickLabelInsets(new RectangleInsets(1, 3, 1, 3));
    axis.setAutoTickUnitSelection(false);
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  static LegendItem areaKey(String name, Color fill, Color outline) {
    Rectangle2D box = new Rectangle2D.Double(-10, -5, 20, 10);
    return new LegendItem(name, null, null, null, box, fill, new BasicStroke(1), outline);
  }

  static LegendItem markerKey(String name, Style style) {
    Color fill = style.isFilled() ? style.colour() : Color.WHITE;
    return new LegendItem(
        name, null, null, null, style.marker(8), fill, new BasicStroke(1), style.colour());
  }

  /** Returns the chart as an SVG file. */
  public byte[] svg() {
    return svg(full);
  }

  /** Returns the chart laid out again for a phone, if scaling it down would not do. */
  public Optional<byte[]> narrowSvg() {
    return Optional.ofNullable(narrow).map(this::svg);
  }

  private byte[] svg(Layout layout) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Properties settings = new Properties();
    settings.setProperty(SVGGraphics2D.TEXT_AS_SHAPES, "false");
    settings.setProperty(SVGGraphics2D.EMBED_FONTS, "false");
    draw(layout, new SVGGraphics2D(bytes, layout.size()), settings);
    // FreeHEP's description holds the time of day, and all else that it writes is ASCII.
    String svg =
        bytes
            .toString(StandardCharsets.US_ASCII)
            .replaceFirst("<title>.*</title>\\R<desc>.*</desc>\\R", "")
            .replaceAll(" <!--.*-->", "")
            .replace("font-family=\"Helvetica\" ", "font-family=\"Helvetica,Arial,sans-serif\" ");
    svg = PATH.matcher(svg).replaceAll(path -> SPARE_DIGITS.matcher(path.group()).replaceAll(""));
    return SURROGATES.matcher(svg).replaceAll(Chart::joined).getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the chart as a PDF file of one page. */
  public byte[] pdf() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Properties settings = new Properties();
    // The standard fonts of PDF have no Greek.
    settings.setProperty(PDFGraphics2D.TEXT_AS_SHAPES, "true");
    settings.setProperty(PDFGraphics2D.PAGE_MARGINS, "0, 0, 0, 0");
    settings.setProperty(PDFGraphics2D.COMPRESS, "true");
    PDFGraphics2D pageOfOwnSize =
        new PDFGraphics2D(bytes, full.size()) {
          @Override
          protected Dimension getPageSize() {
            return full.size();
          }
        };
    draw(full, pageOfOwnSize, settings);
    return bytes.toByteArray();
  }

  private static String joined(MatchResult pair) {
    char high = (char) Integer.parseInt(pair.group(1), 16);
    char low = (char) Integer.parseInt(pair.group(2), 16);
    return "&#" + Character.toCodePoint(high, low) + ";";
  }

  private void draw(Layout layout, VectorGraphics graphics, Properties settings) {
    graphics.setProperties(settings);
    graphics.setCreator("jminuit-iterate");
    graphics.startExport();
    dressed(layout.plot()).draw(graphics, new Rectangle(layout.size()));
    graphics.endExport();
  }
}
