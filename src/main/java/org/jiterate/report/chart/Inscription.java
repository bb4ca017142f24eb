package org.jiterate.report.chart;

import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.LabelBlock;
import org.jfree.chart.title.CompositeTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.VerticalAlignment;

/**
 * Short texts under a chart's title, where they hide no data. A line never breaks within one.
 *
 * @param items the texts
 */
record Inscription(List<String> items) {
  private static final int GAP = 22;
  private static final int LINE_HEIGHT = 18;

  /** What the chart's padding takes of its width. */
  private static final int MARGINS = 26;

  /** Returns the height that it takes in a chart of this width. */
  int height(int chartWidth) {
    int lines = 0;
    double room = 0;
    for (String item : items) {
      double width = Labels.width(item);
      if (width > room) {
        lines++;
        room = chartWidth - MARGINS;
      }
      room -= width + GAP;
    }
    return lines * LINE_HEIGHT;
  }

  void addTo(JFreeChart chart) {
    if (items.isEmpty()) {
      return;
    }
    BlockContainer blocks =
        new BlockContainer(
            new FlowArrangement(HorizontalAlignment.CENTER, VerticalAlignment.CENTER, GAP, 2));
    items.forEach(item -> blocks.add(new LabelBlock(item, Labels.FONT)));
    chart.addSubtitle(new CompositeTitle(blocks));
  }
}
