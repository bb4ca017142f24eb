package org.jiterate.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jiterate.formula.Enclosure;

/**
 * Panels that were halved until the integrand is gentle on each, so that no feature lies between
 * nodes.
 *
 * @param panels they cover those intervals in which there may be a narrow feature
 * @param isComplete false if the halving has met its limit on the number of panels
 */
record Mesh(List<Panel> panels, boolean isComplete) {
  /** Halving never ends at a step or a singularity; this stops it at 1.5e-8 of the first panel. */
  private static final int MOST_HALVINGS = 26;

  /** A line takes some 30 panels. The limits bound the work where intervals cannot decide. */
  private static final int MOST_PANELS_FOR_EACH = 64;

  private static final int MOST_MORE_PANELS = 4_096;

  /** Starts from the panels of all intervals, which are in the order of the intervals. */
  static Mesh aroundFeatures(List<Panel> start, Quadrature.Integrand integrand) {
    BitSet doubtful = new BitSet();
    markDoubtful(start, integrand, doubtful);
    List<Panel> open = start.stream().filter(panel -> doubtful.get(panel.interval())).toList();
    int mostPanels = MOST_PANELS_FOR_EACH * open.size() + MOST_MORE_PANELS;
    List<Panel> mesh = new ArrayList<>();
    while (!open.isEmpty() && mesh.size() + open.size() < mostPanels) {
      List<Panel> halves = new ArrayList<>();
      for (Panel panel : open) {
        if (panel.halvings() == MOST_HALVINGS || areGentle(List.of(panel), integrand)) {
          mesh.add(panel);
        } else {
          halves.addAll(panel.halves());
        }
      }
      open = halves;
    }
    mesh.addAll(open);
    return new Mesh(mesh, open.isEmpty());
  }

  /** Most models are gentle over many panels at once, which saves a look at each. */
  private static void markDoubtful(
      List<Panel> panels, Quadrature.Integrand integrand, BitSet doubtful) {
    if (areGentle(panels, integrand)) {
      return;
    }
    if (panels.size() == 1) {
      doubtful.set(panels.get(0).interval());
      return;
    }
    int middle = panels.size() / 2;
    markDoubtful(panels.subList(0, middle), integrand, doubtful);
    markDoubtful(panels.subList(middle, panels.size()), integrand, doubtful);
  }

  private static boolean areGentle(List<Panel> panels, Quadrature.Integrand integrand) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Panel panel : panels) {
      low = Math.min(low, panel.low());
      high = Math.max(high, panel.high());
    }
    int last = panels.get(panels.size() - 1).interval();
    return integrand.isGentle(new Enclosure(low, high), panels.get(0).interval(), last);
  }
}
