package org.jiterate.functions;

/** Repeatable noise: a hash of the parameters' bits, with SplitMix64's output mix. */
public final class Jitter {
  private Jitter() {}

  /** Returns a number in [−1, 1) that changes erratically with every bit of every parameter. */
  public static double at(double... parameters) {
    long hash = 0;
    for (double parameter : parameters) {
      hash = (hash ^ Double.doubleToLongBits(parameter)) + 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
      hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
      hash ^= hash >>> 31;
    }
    return (hash >>> 11) * 0x1p-52 - 1;
  }
}
