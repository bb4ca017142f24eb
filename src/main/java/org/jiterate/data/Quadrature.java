package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.jiterate.formula.Enclosure;

/**
 * Integrals over many intervals at once, since a formula is fastest on arrays. Each panel gets an
 * 8-point Gauss rule, and is halved until a 5-point Lobatto rule agrees. That rule includes the
 * ends, so it also sees a step or a kink that lies outside Gauss's nodes. A peak that lies between
 * all nodes deceives both rules, so a {@link Mesh} leads them to it.
 */
final class Quadrature {
  private static final int GAUSS_NODES = 8;
  private static final int LOBATTO_NODES = 5;
  private static final GaussIntegrator GAUSS =
      new GaussIntegrator(new LegendreRuleFactory().getRule(GAUSS_NODES));
  private static final double[] LOBATTO = {-1, -Math.sqrt(3.0 / 7), 0, Math.sqrt(3.0 / 7), 1};
  private static final double[] LOBATTO_WEIGHTS = {0.1, 49.0 / 90, 32.0 / 45, 49.0 / 90, 0.1};

  /** The values that a panel takes. */
  static final int NODES = GAUSS_NODES + LOBATTO_NODES;

  /** How far the rules may differ on a panel, as a share of the whole integral. */
  private static final double TOLERANCE = 1e-11;

  /** The same where halving must end, at a singularity or in noise; past it the result is NaN. */
  private static final double LAST_TOLERANCE = 1e-6;

  private static final int MOST_HALVINGS = 60;
  private static final int MOST_PANELS = 1 << 16;

  /**
   * Integrals that differ by less than this share have seen the same features. Around a step the
   * two rules can agree a hundred times better than they are right.
   */
  private static final double AGREEMENT = 300 * TOLERANCE;

  /** A function of x, and of the interval that x lies in. */
  interface Integrand {
    /** Returns its values. It may write into the arrays. */
    double[] at(double[] x, int[] intervals);

    /** Returns whether it has no narrow feature at these x, in any interval from first to last. */
    boolean isGentle(Enclosure x, int first, int last);
  }

  private Quadrature() {}

  /** Returns the integral over each interval. */
  static double[] overEach(double[] lows, double[] highs, Integrand integrand) {
    return withNarrowFeatures(Panel.ofIntervals(lows, highs), lows.length, integrand);
  }

  /** Returns the integral from the first edge to the last. The others say where to look. */
  static double across(double[] edges, Integrand integrand) {
    return withNarrowFeatures(Panel.between(edges), 1, integrand)[0];
  }

  /**
   * Stored checkpoints hold the bits of the integrals from the plain panels, so those stand unless
   * the mesh shows that they have missed something.
   */
  private static double[] withNarrowFeatures(
      List<Panel> panels, int intervals, Integrand integrand) {
    double[] integrals = integrate(panels, intervals, MOST_PANELS, integrand);
    List<Panel> mesh = Mesh.aroundFeatures(panels, integrand).panels();
    if (mesh.isEmpty()) {
      return integrals;
    }
    double[] closer = integrate(mesh, intervals, MOST_PANELS + 4 * mesh.size(), integrand);
    for (Panel panel : mesh) {
      int i = panel.interval();
      if (!(Math.abs(closer[i] - integrals[i]) <= AGREEMENT * Math.abs(integrals[i]))) {
        integrals[i] = closer[i];
      }
    }
    return integrals;
  }

  private static double[] integrate(
      List<Panel> start, int intervals, int mostPanels, Integrand integrand) {
    double[] finished = new double[intervals];
    List<Panel> panels = start;
    while (!panels.isEmpty()) {
      double[][] rules = rules(panels, integrand);
      double[] whole = finished.clone();
      for (int i = 0; i < panels.size(); i++) {
        whole[panels.get(i).interval()] += rules[i][0];
      }
      List<Panel> halves = new ArrayList<>();
      for (int i = 0; i < panels.size(); i++) {
        Panel panel = panels.get(i);
        boolean last = panel.halvings() == MOST_HALVINGS || 2 * panels.size() > mostPanels;
        double size = Math.abs(whole[panel.interval()]);
        double doubt = Math.abs(rules[i][0] - (Double.isFinite(rules[i][1]) ? rules[i][1] : 0));
        double tolerance = (last ? LAST_TOLERANCE : TOLERANCE) * size + Double.MIN_NORMAL;
        if (doubt <= tolerance || !Double.isFinite(size)) {
          finished[panel.interval()] += rules[i][0];
        } else if (last) {
          finished[panel.interval()] = Double.NaN;
        } else {
          halves.addAll(panel.halves());
        }
      }
      panels = halves;
    }
    return finished;
  }

  /** Returns each panel's integral by Gauss and by Lobatto. */
  private static double[][] rules(List<Panel> panels, Integrand integrand) {
    int gauss = GAUSS.getNumberOfPoints();
    double[] x = new double[NODES * panels.size()];
    int[] intervals = new int[x.length];
    for (int i = 0; i < panels.size(); i++) {
      for (int k = 0; k < NODES; k++) {
        x[i * NODES + k] = panels.get(i).at(k < gauss ? GAUSS.getPoint(k) : LOBATTO[k - gauss]);
      }
      Arrays.fill(intervals, i * NODES, (i + 1) * NODES, panels.get(i).interval());
    }
    double[] values = integrand.at(x, intervals);
    double[][] rules = new double[panels.size()][2];
    for (int i = 0; i < rules.length; i++) {
      double half = (panels.get(i).high() - panels.get(i).low()) / 2;
      for (int k = 0; k < NODES; k++) {
        double weight = k < gauss ? GAUSS.getWeight(k) : LOBATTO_WEIGHTS[k - gauss];
        rules[i][k < gauss ? 0 : 1] += half * weight * values[i * NODES + k];
      }
    }
    return rules;
  }
}
