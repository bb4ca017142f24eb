package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;

/**
 * Derivatives of χ² from FCN's own gradient, which makes an end cost of order n calls instead of
 * n². The last check of every fit still takes its slopes from values, so a wrong gradient cannot
 * pass.
 */
final class OwnGradient {
  private OwnGradient() {}

  /**
   * Returns the site with its slopes: one call of FCN's gradient, and differences of observables.
   */
  static Site slopesAt(Terrain terrain, Objective objective, Site site) {
    Sample origin = site.sample();
    double[] gradient = terrain.sampler().gradients(List.of(origin.point))[0];
    double step = terrain.step(objective, origin);
    List<Axis> axes = new ArrayList<>();
    for (Axis axis : site.axes()) {
      double[] nodes = Line.nodes(terrain.box(), origin.point, axis.step, step);
      Sample atA = terrain.sampler().observe(terrain.box().move(origin.point, axis.step, nodes[0]));
      Sample atB = terrain.sampler().observe(terrain.box().move(origin.point, axis.step, nodes[1]));
      double[] slopes = new Line(origin, nodes[0], atA, nodes[1], atB).slopes();
      slopes[0] = Vectors.dot(axis.step, gradient);
      axes.add(axis.withSlopes(slopes));
    }
    return site.with(axes);
  }

  /** Returns the second derivatives of χ² along each pair of axes, from n + 1 gradients. */
  static double[][] secondDerivatives(Sampler sampler, Site site, Stencil stencil) {
    int size = site.axes().size();
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      points.add(stencil.line(i).atA().point);
    }
    points.add(site.sample().point);
    double[][] gradients = sampler.gradients(points);
    double[][] derivatives = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] change = Vectors.plus(gradients[i], -1, gradients[size]);
      for (int j = 0; j < size; j++) {
        derivatives[i][j] = Vectors.dot(site.axes().get(j).step, change) / stencil.line(i).a();
      }
    }
    return derivatives;
  }
}
