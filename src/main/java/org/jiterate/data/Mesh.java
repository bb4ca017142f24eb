package org.jiterate.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jiterate.formula.Enclosure;

/**
 * Panels that were halved until the integrand is gentle on each, so that no feature lies between
 * nodes.
 */
final class Mesh {
  /** Halving never ends at a step or a singularity; this stops it at 1.5e-8 of the first panel. */
  private static final int MOST_HALVINGS = 26;

  /** A line takes some 30 panels. The limit bounds the work where intervals cannot decide. */
  private static final int MOST_PANELS_FOR_EACH = 64;

  private Mesh() {}

  /**
   * Returns panels that cover those intervals in which there may be a narrow feature.
   *
   * @param start the panels of all intervals, in the order of the intervals
   */
  static List<Panel> aroundFeatures(List<Panel> start, Quadrature.Integrand integrand) {
    BitSet doubtful = new BitSet();
    markDoubtful(start, integrand, doubtful);
    List<Panel> open = start.stream().filter(panel -> doubtful.get(panel.interval())).toList();
    int mostPanels = MOST_PANELS_FOR_EACH * open.size() + integrand.effort().sparePanels();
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
    if (!open.isEmpty()) {
      integrand.effort().ranOut().run();
    }
    mesh.addAll(open);
    return mesh;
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
