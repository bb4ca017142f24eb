package org.jiterate.numeric;

/**
 * Where the variable parameters sit among all of FCN's.
 *
 * @param all every parameter, for the values of those that do not vary
 * @param indices the external index of each variable parameter
 * @param bounds the limits of the variable parameters
 */
public record ParameterSpace(double[] all, int[] indices, Bounds bounds) {
  /** Returns FCN's argument for these variable parameters. */
  public double[] external(double[] variables) {
    double[] external = all.clone();
    for (int i = 0; i < indices.length; i++) {
      external[indices[i]] = variables[i];
    }
    return external;
  }

  /** Returns the elements that belong to variable parameters. */
  public double[] variables(double[] external) {
    return Vectors.of(indices.length, i -> external[indices[i]]);
  }
}
