package org.jiterate.report;

import org.jiterate.data.Cost;
import org.jiterate.data.column.Measurements;

/**
 * One table of a fit.
 *
 * @param name its name as a term, which is that of its file
 * @param cost its model, rows and columns
 */
record TableUsed(String name, Cost cost) {
  String model() {
    return cost.measurements().model().toString();
  }

  Measurements.Origin origin() {
    return cost.measurements().origin();
  }
}
