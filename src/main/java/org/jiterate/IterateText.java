package org.jiterate;

import java.util.List;
import java.util.Locale;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.Parameter;

/** An {@link IterateResult} as text, with trouble in capitals. */
final class IterateText {
  private IterateText() {}

  static String of(IterateResult result) {
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            Locale.ROOT,
            "ITERATE on %s: %s, %s\nFCN = %.10g, %d calls, %d rounds, accuracy %.1e, noise %.1e\n",
            Engine.name(),
            result.status() == IterateResult.Status.CONVERGED ? "converged" : result.status(),
            result.isAccurate() ? "accurate" : "NOT ACCURATE",
            result.fval(),
            result.calls(),
            result.history().size(),
            result.accuracy(),
            result.noise()));
    List<Parameter> parameters = result.parameters();
    int width = result.names().stream().mapToInt(String::length).max().orElse(0);
    double[] errors = result.errors();
    boolean someStand = result.variableNames().stream().anyMatch(result::isAccurate);
    for (int i = 0; i < errors.length; i++) {
      Parameter parameter = parameters.get(i);
      String error =
          parameter.isVariable()
              ? String.format(Locale.ROOT, "+- %.5g", errors[i])
              : parameter.kind().name().toLowerCase(Locale.ROOT);
      String name = parameter.name() + " ".repeat(width - parameter.name().length());
      // The first line says all there is to say, unless only some of the errors stand.
      boolean marks = someStand && !result.isAccurate() && parameter.isVariable();
      String verdict = result.isAccurate(parameter.name()) ? "accurate" : "NOT ACCURATE";
      String rest = marks ? String.format(Locale.ROOT, "%-14s %s", error, verdict) : error;
      text.append(String.format(Locale.ROOT, "  %s %15.8g %s\n", name, parameter.value(), rest));
    }
    result.diagnostics().forEach(diagnostic -> text.append(diagnostic).append('\n'));
    return text.toString();
  }
}
