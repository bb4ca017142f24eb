package org.jiterate.testing;

import java.util.List;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic;
import org.jiterate.IterateResult;

/** Short ways to set up small fits and read their results. */
public final class Fits {
  private static final String NAMES = "xyzw";

  private Fits() {}

  /** Up to four parameters named x, y, z and w, with steps of 0.1. */
  public static MnUserParameters start(double... values) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < values.length; i++) {
      parameters.add(NAMES.substring(i, i + 1), values[i], 0.1);
    }
    return parameters;
  }

  public static double square(double value) {
    return value * value;
  }

  /** The parameters that the result names for this kind of diagnostic. */
  public static List<String> named(IterateResult result, Diagnostic.Kind kind) {
    return result.diagnostics().stream()
        .filter(diagnostic -> diagnostic.kind() == kind)
        .flatMap(diagnostic -> diagnostic.parameters().stream())
        .toList();
  }
}
