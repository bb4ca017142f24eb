package org.jiterate.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis of logarithms over so few decades that it needs ticks between them as well. */
final class ShortLogAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;

  /** The points that a decade needs for three labels side by side. */
  private static final double ROOMY_DECADE = 130;

  ShortLogAxis(String label) {
    super(label);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    boolean crowded =
        RectangleEdge.isTopOrBottom(edge)
            && area.getWidth() < ROOMY_DECADE * getRange().getLength();
    int[] mantissas = crowded ? new int[] {1, 3} : new int[] {1, 2, 5};
    List<NumberTick> ticks = new ArrayList<>();
    for (int decade = (int) Math.floor(getLowerBound()); decade <= getUpperBound(); decade++) {
      for (int mantissa : mantissas) {
        double position = decade + Math.log10(mantissa);
        if (getRange().contains(position)) {
          String text = Ticks.label(BigDecimal.valueOf(mantissa, -decade));
          ticks.add(new NumberTick(position, text, anchor, anchor, 0));
        }
      }
    }
    return ticks;
  }
}
