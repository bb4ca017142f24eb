package org.jiterate;

import java.util.List;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.fit.ProfileStart;

/** A minimum of FCN that {@link LagrangeCommand#findMinima()} has found. Immutable. */
public final class LocalMinimum {
  private final List<Parameter> fit;
  private final ProfileStart start;
  private final double deltaChi2;

  LocalMinimum(List<Parameter> fit, ProfileStart start, double deltaChi2) {
    this.fit = fit;
    this.start = start;
    this.deltaChi2 = deltaChi2;
  }

  /** Returns all parameters in external order, in a new array. */
  public double[] parameters() {
    return start.parameters();
  }

  /** Returns χ² here less χ² at the command's start; it is negative for a lower minimum. */
  public double deltaChi2() {
    return deltaChi2;
  }

  /** Returns FCN. */
  public double fval() {
    return start.fval();
  }

  ProfileStart start() {
    return start;
  }

  /** Returns a line for a person; the layout may change. */
  @Override
  public String toString() {
    return LagrangeRun.format(
        "Delta chi2 = %.4f at %s", deltaChi2, LagrangeRun.describe(fit, parameters()));
  }
}
