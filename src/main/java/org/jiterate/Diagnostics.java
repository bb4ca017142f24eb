package org.jiterate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.hessian.Findings;
import org.jiterate.hessian.HessianResult;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.Noise;

/** Puts what a run found into words, the gravest first. */
final class Diagnostics {
  private static final double NOTABLE_MOVE = 0.05;
  private static final int MOST_NAMES = 12;

  /** A start that is this much above the result, a standard error's worth, was no minimum. */
  private static final double LONG_FALL = 1;

  private final HessianResult run;
  private final List<Parameter> variables;
  private final double[] errors;
  private final SortedSet<Integer> onStairs;
  private final SortedSet<Integer> atEdge;
  private final List<Diagnostic> found = new ArrayList<>();

  private Diagnostics(HessianResult run, List<Parameter> variables, double[] errors) {
    this.run = run;
    this.variables = variables;
    this.errors = errors;
    onStairs = run.findings().of(Findings.Kind.STAIRCASE);
    atEdge = run.findings().of(Findings.Kind.AT_EDGE);
  }

  /** Takes the variable parameters at the minimum, and how many errors that is from the start. */
  static List<Diagnostic> of(
      HessianResult run, List<Parameter> variables, double[] errors, double moved, long calls) {
    Diagnostics diagnostics = new Diagnostics(run, variables, errors);
    diagnostics.cutShort(calls);
    diagnostics.causes();
    diagnostics.notConverged();
    diagnostics.matrix();
    diagnostics.precision();
    diagnostics.function();
    diagnostics.position(moved);
    return List.copyOf(diagnostics.found);
  }

  private void cutShort(long calls) {
    add(
        Kind.CALL_LIMIT,
        where(i -> run.ending() == Ending.CALL_LIMIT),
        "The call limit ended the run after %2$d calls, so the errors of %1$s are unfinished. Raise the limit.",
        calls);
    add(
        Kind.INTERRUPTED,
        where(i -> run.ending() == Ending.INTERRUPTED),
        "The run was interrupted after %2$d calls, so the errors of %1$s are unfinished. Run it again; a checkpoint keeps the calls made.",
        calls);
  }

  /** What lies behind a run's failure, in FCN or in the start. */
  private void causes() {
    add(
        Kind.STAIRCASE,
        onStairs,
        "FCN is a staircase in %s: it is level, and then jumps. So there is no slope for MIGRAD to follow, and no curvature to give an error. Scan %1$s and fix the best value, or give the model a smooth step.");
    add(
        Kind.AT_EDGE,
        atEdge,
        atEdge.size() == 1
            ? "FCN falls in %s up to a place beyond which it has no value. Set a limit of %1$s there, and minimise again."
            : "FCN falls in %s up to a place beyond which it has no value, as where a predicted count reaches 0, and the fit may have stalled against it. Make the quantity that ends there a parameter, give it that limit, and minimise again.");
    if (onStairs.isEmpty() && atEdge.isEmpty()) {
      noMinimum();
    }
  }

  private void noMinimum() {
    double fall = run.start().value() - run.minimum().value();
    boolean fellFar = Noise.isAbove(fall - LONG_FALL, run.noise());
    SortedSet<Integer> unresolved = run.findings().of(Findings.Kind.FLAT);
    unresolved.addAll(run.findings().of(Findings.Kind.FALLING));
    SortedSet<Integer> sloping = run.findings().of(Findings.Kind.STILL_FALLING);
    if (!sloping.isEmpty()) {
      add(
          Kind.NOT_A_MINIMUM,
          sloping,
          run.history().size() >= run.options().maxRounds()
              ? "The start was no minimum, and FCN was still falling in %s when the rounds ran out. Minimise again from these values, or allow more rounds."
              : "FCN is still falling in %s, and ITERATE only refines a minimum. Minimise again from these values; if FCN falls without end, set a limit.");
    } else if (fellFar
        && (run.ending() == Ending.CONVERGED || run.ending() == Ending.NOT_CONVERGED)) {
      add(
          Kind.NOT_A_MINIMUM,
          run.ending() == Ending.CONVERGED ? unresolved : where(i -> true),
          "The start was no minimum: χ² fell by %2$.3g, to a point that gives no errors for %1$s. ITERATE only refines a minimum. Minimise again, from other start values if MIGRAD stays here.",
          fall);
    }
  }

  private void notConverged() {
    SortedSet<Integer> all = where(i -> run.ending() == Ending.NOT_CONVERGED);
    int rounds = run.history().size();
    if (!found.isEmpty()) {
      // The cause has been named, with its advice.
      add(
          Kind.NOT_CONVERGED,
          all,
          "The minimum and the errors of %s had not settled after %d round(s).",
          rounds);
    } else if (rounds == 0) {
      add(
          Kind.NOT_CONVERGED,
          all,
          "FCN is not finite, or has no minimum, around the values of %s. Check it there, and run MIGRAD first.");
    } else {
      add(
          Kind.NOT_CONVERGED,
          all,
          "The minimum and the errors of %s had not settled after %d round(s). Run MIGRAD from these values and try again, or allow more rounds.",
          rounds);
    }
  }

  /** Leaves out the parameters whose trouble is a staircase or an edge, whatever it looked like. */
  private SortedSet<Integer> unexplained(SortedSet<Integer> indices) {
    Set<Integer> explained = new TreeSet<>(onStairs);
    if (!atEdge.isEmpty()) {
      explained.addAll(atEdge);
      explained.addAll(run.findings().of(Findings.Kind.NOT_FINITE));
    }
    return where(i -> indices.contains(i) && !explained.contains(i));
  }

  private void matrix() {
    Findings findings = run.findings();
    SortedSet<Integer> flat = findings.of(Findings.Kind.FLAT);
    SortedSet<Integer> held = findings.of(Findings.Kind.HELD_BY_LIMIT);
    flat.addAll(where(i -> Double.isInfinite(errors[i]) && !held.contains(i)));
    add(
        Kind.FLAT_DIRECTION,
        unexplained(flat),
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
        unexplained(falling),
        "FCN curves downward along a direction of %s, so this is no parabolic minimum. Move them and run MIGRAD again.");
    add(
        Kind.NOT_SMOOTH,
        findings.of(Findings.Kind.NOT_SMOOTH),
        "The slope or the curvature of FCN jumps at the minimum in %s, which also spoils the errors of correlated parameters. Use a Lagrange interval.");
  }

  /** Why errors that are finite are not accurate. */
  private void precision() {
    SortedSet<Integer> followers = run.findings().of(Findings.Kind.FOLLOWS_HELD);
    add(
        Kind.HELD_PARAMETER,
        run.findings().of(Findings.Kind.HELD_AND_FOLLOWED),
        "The errors of %2$s depend on %1$s, which ITERATE had to hold, so they may be too small. Fix %1$s to accept the errors that holding gives, or use a Lagrange interval, which lets all vary.",
        listed(followers));
    if (run.ending() == Ending.CONVERGED && run.findings().of(Findings.Kind.NOT_SMOOTH).isEmpty()) {
      SortedSet<Integer> imprecise =
          where(
              i ->
                  Double.isFinite(errors[i]) && !run.estimate().meets(run.options().accuracy(), i));
      imprecise.removeAll(followers);
      double worst = imprecise.stream().mapToDouble(run.estimate()::accuracy).max().orElse(0);
      add(
          Kind.IMPRECISE,
          imprecise,
          "The errors of %s may be off by %s%%: steps of δχ² = %.2g were not both above the noise of %.2g and within the parabola. %s, or use a Lagrange interval.",
          percent(worst),
          lastSagitta(),
          run.noise(),
          remedyFor(worst));
    }
  }

  private String remedyFor(double accuracy) {
    if (run.options().deltaChi2().isPresent()) {
      return "Let ITERATE choose its step";
    }
    return accuracy <= Accuracy.DEFAULT.share()
        ? "Ask for less accuracy, lower the noise"
        : "Lower the noise, widen any narrow limits";
  }

  private static String percent(double share) {
    return String.format(
        Locale.ROOT, share > Accuracy.DEFAULT.share() ? "%.0f" : "%.2g", 100 * share);
  }

  private double lastSagitta() {
    return run.history().isEmpty() ? 0 : run.history().get(run.history().size() - 1).sagitta();
  }

  private void function() {
    Findings findings = run.findings();
    add(
        Kind.NOT_FINITE,
        unexplained(findings.of(Findings.Kind.NOT_FINITE)),
        "FCN is NaN or infinite close to the minimum in %s, which shortened the steps. Set limits that keep it finite.");
    add(
        Kind.WRONG_GRADIENT,
        findings.of(Findings.Kind.WRONG_GRADIENT),
        "FCN's gradient disagrees with its values in %s, so only the values were used. Check it, and that it has one element for each parameter.");
    add(
        Kind.NOT_PARABOLIC,
        unexplained(findings.of(Findings.Kind.NOT_PARABOLIC)),
        "One error from the minimum, FCN is not a parabola in %s. The errors give the curvature; use a Lagrange interval for the range.");
  }

  private void position(double moved) {
    SortedSet<Integer> atLimit = where(this::isAtLimit);
    atLimit.addAll(run.findings().of(Findings.Kind.HELD_BY_LIMIT));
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
    Object[] arguments = new Object[figures.length + 1];
    arguments[0] = listed(indices);
    System.arraycopy(figures, 0, arguments, 1, figures.length);
    found.add(new Diagnostic(kind, names(indices), String.format(Locale.ROOT, format, arguments)));
  }

  private List<String> names(Collection<Integer> indices) {
    return indices.stream().map(i -> variables.get(i).name()).toList();
  }

  private String listed(Collection<Integer> indices) {
    List<String> names = names(indices);
    return names.size() <= MOST_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES))
            + " and "
            + (names.size() - MOST_NAMES)
            + " more";
  }
}
