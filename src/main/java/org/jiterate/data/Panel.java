package org.jiterate.data;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of x that is integrated by one rule.
 *
 * @param interval the index of the integral that it is part of
 * @param low where it starts
 * @param high where it ends
 * @param halvings how often the panel that it comes from has been halved
 */
record Panel(int interval, double low, double high, int halvings) {
  /** Returns one panel for each interval. */
  static List<Panel> ofIntervals(double[] lows, double[] highs) {
    return IntStream.range(0, lows.length)
        .mapToObj(i -> new Panel(i, lows[i], highs[i], 0))
        .toList();
  }

  /** Returns the panels of one interval. */
  static List<Panel> between(double[] edges) {
    return IntStream.range(1, edges.length)
        .mapToObj(i -> new Panel(0, edges[i - 1], edges[i], 0))
        .toList();
  }

  /** Returns the x of a node between −1 and 1. */
  double at(double node) {
    return node == -1 ? low : node == 1 ? high : (low + high) / 2 + node * (high - low) / 2;
  }

  List<Panel> halves() {
    return List.of(
        new Panel(interval, low, at(0), halvings + 1),
        new Panel(interval, at(0), high, halvings + 1));
  }
}
