package org.jiterate.data;

import java.util.List;

/**
 * A stretch of x that is integrated by one rule.
 *
 * @param interval the index of the integral that it is part of
 * @param low where it starts
 * @param high where it ends
 * @param halvings how often the panel that it comes from has been halved
 */
record Panel(int interval, double low, double high, int halvings) {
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
