package org.jiterate.jminuit;

import java.util.Arrays;
import org.freehep.math.minuit.MnMigrad;

/** Tells which implementation of JMinuit's API is on the class path. */
public final class Engine {
  private Engine() {}

  /** Returns whether it is our own, whose {@code MnMigrad} carries a marker field. */
  public static boolean isOurs() {
    return Arrays.stream(MnMigrad.class.getDeclaredFields())
        .anyMatch(field -> field.getName().equals("JITERATE_ENGINE"));
  }

  /** Returns the name that reports show. */
  public static String name() {
    return isOurs() ? "jiterate engine" : "JMinuit";
  }
}
