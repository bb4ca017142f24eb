package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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

  /** Halving rarely leaves more panels open than this for each that it started from. */
  private static final int USUAL_GROWTH = 4;

  /** The panels whose nodes are in memory at once. */
  private static final int PANELS_AT_ONCE = 1 << 12;

  /** Over this many panels, the sum of the rules' differences is steady enough to show a trend. */
  private static final int PANELS_FOR_A_TREND = 32;

  /**
   * Halving leaves half of that sum at steps, far less where it is smooth, and all of it in noise.
   */
  private static final double LEFT_IN_NOISE = 0.75;

  /** A wave looks like noise too, until there is about one panel for each period. */
  private static final int MOST_STALLED_PANELS = 1 << 12;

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

    /** Returns how far its integrals go. */
    Effort effort();

    /** Hears of panels far beyond the usual number, as noise or a fast wave takes them. */
    void chargeFor(int panels);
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
    List<Panel> mesh = Mesh.aroundFeatures(panels, integrand);
    boolean keepsBits = integrand.effort().keepsStoredBits();
    List<Panel> plain = keepsBits ? panels : outside(mesh, panels);
    double[] integrals = integrate(plain, intervals, MOST_PANELS, integrand);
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

  /** Returns the panels of the intervals that a mesh does not cover. */
  private static List<Panel> outside(List<Panel> mesh, List<Panel> panels) {
    BitSet covered = new BitSet();
    mesh.forEach(panel -> covered.set(panel.interval()));
    return panels.stream().filter(panel -> !covered.get(panel.interval())).toList();
  }

  private static double[] integrate(
      List<Panel> start, int intervals, int mostPanels, Integrand integrand) {
    double[] finished = new double[intervals];
    double[] earlierDoubts = new double[intervals];
    Arrays.fill(earlierDoubts, Double.POSITIVE_INFINITY);
    List<Panel> panels = start;
    while (!panels.isEmpty()) {
      integrand.chargeFor(Math.max(0, panels.size() - USUAL_GROWTH * start.size()));
      double[][] rules = rules(panels, integrand);
      double[] whole = finished.clone();
      double[] doubts = new double[intervals];
      int[] open = new int[intervals];
      for (int i = 0; i < panels.size(); i++) {
        int interval = panels.get(i).interval();
        whole[interval] += rules[i][0];
        doubts[interval] += doubt(rules[i]);
        open[interval]++;
      }
      List<Panel> halves = new ArrayList<>();
      for (int i = 0; i < panels.size(); i++) {
        Panel panel = panels.get(i);
        int interval = panel.interval();
        boolean hasStalled =
            !integrand.effort().keepsStoredBits()
                && open[interval] >= PANELS_FOR_A_TREND
                && doubts[interval] > LEFT_IN_NOISE * earlierDoubts[interval];
        boolean last =
            panel.halvings() == MOST_HALVINGS
                || 2 * panels.size() > mostPanels
                || (hasStalled && open[interval] >= MOST_STALLED_PANELS);
        double size = Math.abs(whole[interval]);
        double tolerance = (last ? LAST_TOLERANCE : TOLERANCE) * size + Double.MIN_NORMAL;
        boolean onlyNoiseIsLeft = hasStalled && doubts[interval] <= LAST_TOLERANCE * size;
        if (doubt(rules[i]) <= tolerance || onlyNoiseIsLeft || !Double.isFinite(size)) {
          finished[interval] += rules[i][0];
        } else if (last) {
          finished[interval] = Double.NaN;
        } else {
          halves.addAll(panel.halves());
        }
      }
      earlierDoubts = doubts;
      panels = halves;
    }
    return finished;
  }

  /** Lobatto's rule has no value where a panel ends at a singularity. */
  private static double doubt(double[] byRule) {
    return Math.abs(byRule[0] - (Double.isFinite(byRule[1]) ? byRule[1] : 0));
  }

  /** Returns each panel's integral by Gauss and by Lobatto. */
  private static double[][] rules(List<Panel> panels, Integrand integrand) {
    double[][] rules = new double[panels.size()][];
    for (int first = 0; first < rules.length; first += PANELS_AT_ONCE) {
      int count = Math.min(PANELS_AT_ONCE, rules.length - first);
      double[][] some = rulesAtOnce(panels.subList(first, first + count), integrand);
      System.arraycopy(some, 0, rules, first, count);
    }
    return rules;
  }

  private static double[][] rulesAtOnce(List<Panel> panels, Integrand integrand) {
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
