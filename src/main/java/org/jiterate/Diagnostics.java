package org.jiterate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.hessian.Findings;
import org.jiterate.hessian.HessianResult;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.jminuit.Parameter;

/** Puts what a run found into words, the gravest first. */
final class Diagnostics {
  private static final double NOTABLE_MOVE = 0.05;
  private static final int MOST_NAMES = 12;

  private final HessianResult run;
  private final List<Parameter> variables;
  private final double[] errors;
  private final List<Diagnostic> found = new ArrayList<>();

  private Diagnostics(HessianResult run, List<Parameter> variables, double[] errors) {
    this.run = run;
    this.variables = variables;
    this.errors = errors;
  }

  /** Takes the variable parameters at the minimum, and how many errors that is from the start. */
  static List<Diagnostic> of(
      HessianResult run, List<Parameter> variables, double[] errors, double moved, long calls) {
    Diagnostics diagnostics = new Diagnostics(run, variables, errors);
    diagnostics.ending(calls);
    diagnostics.matrix();
    diagnostics.function();
    diagnostics.position(moved);
    return List.copyOf(diagnostics.found);
  }

  private void ending(long calls) {
    if (run.ending() == Ending.CONVERGED) {
      return;
    }
    SortedSet<Integer> all = where(i -> true);
    int rounds = run.history().size();
    switch (run.ending()) {
      case CALL_LIMIT ->
          add(
              Kind.CALL_LIMIT,
              all,
              "The call limit ended the run after %2$d calls, so the errors of %1$s are unfinished. Raise the limit.",
              calls);
      case INTERRUPTED ->
          add(
              Kind.INTERRUPTED,
              all,
              "The run was interrupted after %2$d calls, so the errors of %1$s are unfinished. Run it again; a checkpoint keeps the calls made.",
              calls);
      default ->
          add(
              Kind.NOT_CONVERGED,
              all,
              rounds == 0
                  ? "FCN is not finite, or has no minimum, around the values of %s. Check it there, and run MIGRAD first."
                  : "The minimum and the errors of %s had not settled after %d round(s). Run MIGRAD from these values and try again, or allow more rounds.",
              rounds);
    }
  }

  private void matrix() {
    Findings findings = run.findings();
    SortedSet<Integer> flat = findings.of(Findings.Kind.FLAT);
    SortedSet<Integer> held = findings.of(Findings.Kind.HELD_BY_LIMIT);
    flat.addAll(where(i -> Double.isInfinite(errors[i]) && !held.contains(i)));
    add(
        Kind.FLAT_DIRECTION,
        flat,
        "No curvature can be measured along a direction of %s, above the noise of %.2g. Fix or constrain one of them, or use a Lagrange interval, which needs no curvature.",
        run.noise());
    add(
        Kind.FLAT_DIRECTION,
        held,
        "FCN is least at a limit of %s, and has no parabola there to give an error. The other errors are those with no change in %1$s. Use a Lagrange interval for the range.");
    SortedSet<Integer> falling = findings.of(Findings.Kind.FALLING);
    if (!falling.isEmpty()) {
      falling.addAll(where(i -> Double.isNaN(errors[i])));
    }
    add(
        Kind.NEGATIVE_CURVATURE,
        falling,
        "FCN curves downward along a direction of %s, so this is no parabolic minimum. Move them and run MIGRAD again.");
    SortedSet<Integer> kinked = findings.of(Findings.Kind.NOT_SMOOTH);
    add(
        Kind.NOT_SMOOTH,
        kinked,
        "The slope or the curvature of FCN jumps at the minimum in %s, which also spoils the errors of correlated parameters. Use a Lagrange interval.");
    if (run.ending() == Ending.CONVERGED && kinked.isEmpty()) {
      SortedSet<Integer> imprecise =
          where(
              i ->
                  Double.isFinite(errors[i]) && !run.estimate().meets(run.options().accuracy(), i));
      double worst = imprecise.stream().mapToDouble(run.estimate()::accuracy).max().orElse(0);
      add(
          Kind.IMPRECISE,
          imprecise,
          "The errors of %s may be off by %.0f%%: steps of δχ² = %.2g were not both above the noise of %.2g and within the parabola. %s, or use a Lagrange interval.",
          100 * worst,
          lastSagitta(),
          run.noise(),
          run.options().deltaChi2().isPresent()
              ? "Let ITERATE choose its step"
              : "Lower the noise, widen any narrow limits");
    }
  }

  private double lastSagitta() {
    return run.history().isEmpty() ? 0 : run.history().get(run.history().size() - 1).sagitta();
  }

  private void function() {
    Findings findings = run.findings();
    add(
        Kind.NOT_FINITE,
        findings.of(Findings.Kind.NOT_FINITE),
        "FCN is NaN or infinite close to the minimum in %s, which shortened the steps. Set limits that keep it finite.");
    add(
        Kind.WRONG_GRADIENT,
        findings.of(Findings.Kind.WRONG_GRADIENT),
        "FCN's gradient disagrees with its values in %s, so only the values were used. Check it, and that it has one element for each parameter.");
    add(
        Kind.NOT_PARABOLIC,
        findings.of(Findings.Kind.NOT_PARABOLIC),
        "One error from the minimum, FCN is not a parabola in %s. The errors give the curvature; use a Lagrange interval for the range.");
  }

  private void position(double moved) {
    SortedSet<Integer> atLimit = where(this::isAtLimit);
    add(
        Kind.AT_LIMIT,
        atLimit,
        atLimit.stream().allMatch(i -> Double.isFinite(errors[i]))
            ? "The minimum is at a limit of %s. The errors give the curvature there; use a Lagrange interval for the range."
            : "The minimum is at a limit of %s.");
    add(
        Kind.ERROR_CROSSES_LIMIT,
        where(i -> !atLimit.contains(i) && distanceToLimit(i) < errors[i]),
        "A limit of %s is less than one error away. Use a Lagrange interval for the range.");
    if (moved > NOTABLE_MOVE) {
      double fall = run.start().value() - run.minimum().value();
      SortedSet<Integer> most = where(i -> shift(i) > NOTABLE_MOVE * errors[i]);
      add(
          Kind.MINIMUM_MOVED,
          most.isEmpty() ? where(i -> shift(i) > 0) : most,
          fall > 0
              ? "The start was %2$.3g standard errors off the minimum: %1$s moved, and χ² fell by %3$.3g. Use this result's values."
              : "The slopes put the minimum %2$.3g standard errors from the start, so %1$s moved, although χ² is the same there.",
          moved,
          fall);
    }
  }

  private double shift(int variable) {
    return Math.abs(run.minimum().at()[variable] - run.start().at()[variable]);
  }

  private boolean isAtLimit(int variable) {
    Parameter parameter = variables.get(variable);
    double scale = Math.min(errors[variable], parameter.upper() - parameter.lower());
    return distanceToLimit(variable) <= (Double.isFinite(scale) ? 1e-3 * scale : 0);
  }

  private double distanceToLimit(int variable) {
    Parameter parameter = variables.get(variable);
    return Math.min(parameter.value() - parameter.lower(), parameter.upper() - parameter.value());
  }

  private SortedSet<Integer> where(IntPredicate test) {
    SortedSet<Integer> indices = new TreeSet<>();
    for (int i = 0; i < variables.size(); i++) {
      if (test.test(i)) {
        indices.add(i);
      }
    }
    return indices;
  }

  /** Adds a diagnostic if it concerns any parameter; the names are the format's first argument. */
  @SuppressWarnings("AnnotateFormatMethod") // The arguments are not the format's alone.
  private void add(Kind kind, Collection<Integer> indices, String format, Object... figures) {
    if (indices.isEmpty()) {
      return;
    }
    List<String> names = indices.stream().map(i -> variables.get(i).name()).toList();
    Object[] arguments = new Object[figures.length + 1];
    arguments[0] =
        names.size() <= MOST_NAMES
            ? String.join(", ", names)
            : String.join(", ", names.subList(0, MOST_NAMES))
                + " and "
                + (names.size() - MOST_NAMES)
                + " more";
    System.arraycopy(figures, 0, arguments, 1, figures.length);
    found.add(new Diagnostic(kind, names, String.format(Locale.ROOT, format, arguments)));
  }
}
