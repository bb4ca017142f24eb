package org.jiterate.functions.partons;

/**
 * The proton's momentum densities x·f(x) at one x.
 *
 * @param up the valence up quarks
 * @param down the valence down quarks
 * @param sea the sum of u, ū, d and d̄ in the sea, which are equal
 * @param gluon the gluons
 */
record Partons(double up, double down, double sea, double gluon) {
  /** Returns the quarks and antiquarks, with a weight for each kind. */
  double quarks(double upWeight, double downWeight, double seaWeight) {
    return upWeight * up + downWeight * down + seaWeight * sea;
  }
}
