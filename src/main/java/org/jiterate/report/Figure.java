package org.jiterate.report;

import java.util.function.Function;
import org.jiterate.report.chart.Chart;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a report.
 *
 * @param name the name of its files, without their extension
 * @param title its heading
 * @param caption how to read it, or why there is no chart
 * @param chart the drawing, if this fit has one
 */
record Figure(String name, String title, String caption, @Nullable Chart chart) {
  /** Makes a figure whose chart carries the title too. */
  static Figure of(String name, String title, String caption, Function<String, Chart> titled) {
    return new Figure(name, title, caption, titled.apply(title));
  }

  static Figure missing(String name, String title, String reason) {
    return new Figure(name, title, "Not drawn: " + reason, null);
  }
}
