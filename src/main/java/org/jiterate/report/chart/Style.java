package org.jiterate.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.util.ShapeUtils;

/** The look of a series. Each differs in dashes and marker too, so that colour is never needed. */
public enum Style {
  /** A solid blue line, or open squares. */
  SOLID(0x0B5CAD, 2),
  /** A dashed red line, or filled triangles. */
  DASHED(0xC2410C, 2, 6, 4),
  /** A green line of long dashes, or open diamonds. */
  LONG_DASHED(0x0F766E, 2, 14, 4),
  /** A dotted purple line, or open triangles that point down. */
  DOTTED(0x7E22CE, 2, 2, 3),
  /** A thin black line, or filled circles. */
  PLAIN(0x111111, 1),
  /** A thin grey line, or filled circles: data so many that black would hide the model. */
  MUTED(0xAAAAAA, 0.8f),
  /** A thick black line, for a total. */
  HEAVY(0x111111, 3),
  /** A thin blue line, for a curve with fine detail. */
  FINE(0x0B5CAD, 0.8f),
  /** A thin grey line, for the many that matter little. */
  FAINT(0xA8A8A8, 0.8f),
  /** A dotted grey line, for a value to compare with. */
  GUIDE(0x555555, 1.2f, 1.5f, 3);

  private final int rgb;
  private final float width;
  private final float dash;
  private final float gap;

  Style(int rgb, float width) {
    this(rgb, width, 0, 0);
  }

  Style(int rgb, float width, float dash, float gap) {
    this.rgb = rgb;
    this.width = width;
    this.dash = dash;
    this.gap = gap;
  }

  Color colour() {
    return new Color(rgb);
  }

  Stroke stroke() {
    float[] dashes = dash == 0 ? null : new float[] {dash, gap};
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  boolean isFilled() {
    return this == PLAIN || this == MUTED || this == DASHED;
  }

  Shape marker(double size) {
    float reach = (float) (0.6 * size);
    return switch (this) {
      case SOLID -> new Rectangle2D.Double(-size / 2, -size / 2, size, size);
      case DASHED -> ShapeUtils.createUpTriangle(reach);
      case LONG_DASHED -> ShapeUtils.createDiamond(reach);
      case DOTTED -> ShapeUtils.createDownTriangle(reach);
      default -> new Ellipse2D.Double(-size / 2, -size / 2, size, size);
    };
  }
}
