package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jiterate.Diagnostic;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.jminuit.Parameter;

/**
 * The intervals at Δχ² = 1 that nobody has asked for, but that a check of the fit advises in place
 * of an error. Their searches keep within one budget of FCN calls.
 */
public final class AdvisedIntervals {
  /**
   * An end this far from the error, as a share of it, must be quoted. It is the 20% of Δχ² at which
   * ITERATE says that FCN is not a parabola.
   */
  public static final double TOLERANCE = 0.1;

  private static final long BASE_CALLS = 2_000;
  private static final long CALLS_PER_PARAMETER = 1_000;

  private static final Set<Kind> OF_LIMIT_OR_KINK =
      Set.of(Kind.NOT_SMOOTH, Kind.AT_LIMIT, Kind.ERROR_CROSSES_LIMIT);

  private final Fit fit;
  private final Set<String> known;
  private final Set<String> advised = new LinkedHashSet<>();
  private final Map<String, LagrangeInterval> found = new LinkedHashMap<>();
  private long calls;

  private AdvisedIntervals(Fit fit, Set<String> known) {
    this.fit = fit;
    this.known = known;
  }

  static AdvisedIntervals none(Fit fit) {
    return new AdvisedIntervals(fit, Set.of());
  }

  /** Seeks those that ITERATE's diagnostics advise, but for those that are known already. */
  static AdvisedIntervals of(Fit fit, Set<String> known) {
    return new AdvisedIntervals(fit, known).and(doubtfulParameters(fit.iterate()));
  }

  /** Returns whether an interval with these signed ends says something other than the error. */
  public static boolean departs(double lower, double upper, double error) {
    boolean agrees =
        Math.abs(-lower / error - 1) <= TOLERANCE && Math.abs(upper / error - 1) <= TOLERANCE;
    return !agrees;
  }

  private static List<String> doubtfulParameters(IterateResult result) {
    Set<String> limited =
        Fit.parametersOf(result).stream()
            .filter(p -> Double.isFinite(p.lower()) || Double.isFinite(p.upper()))
            .map(Parameter::name)
            .collect(Collectors.toSet());
    List<String> names = new ArrayList<>();
    for (Diagnostic diagnostic : result.diagnostics()) {
      if (diagnostic.kind() == Kind.NOT_PARABOLIC || OF_LIMIT_OR_KINK.contains(diagnostic.kind())) {
        names.addAll(diagnostic.parameters());
      } else if (diagnostic.kind() == Kind.FLAT_DIRECTION) {
        // Without a limit, the search would only follow the flat direction for ever.
        diagnostic.parameters().stream().filter(limited::contains).forEach(names::add);
      }
    }
    // A limit or a kink also changes the range of every parameter that is correlated with it.
    if (result.diagnostics().stream().map(Diagnostic::kind).anyMatch(OF_LIMIT_OR_KINK::contains)) {
      names.addAll(result.variableNames());
    }
    return names;
  }

  /**
   * Adds the intervals of these parameters or observables. A doubt about any of them is one about
   * every observable too.
   */
  AdvisedIntervals and(List<String> names) {
    if (names.isEmpty() || fit.validity() == Fit.Validity.NO_ERRORS) {
      return this;
    }
    AdvisedIntervals more = copy();
    more.advised.addAll(fit.problem().observables().keySet());
    more.advised.addAll(names);
    more.advised.forEach(more::seek);
    return more;
  }

  /** If there is any interval, adds those of these parameters, so that a table has no gaps. */
  AdvisedIntervals besideAny(List<String> names) {
    AdvisedIntervals more = copy();
    if (!found.isEmpty()) {
      names.forEach(more::seek);
    }
    return more;
  }

  private AdvisedIntervals copy() {
    AdvisedIntervals copy = new AdvisedIntervals(fit, known);
    copy.advised.addAll(advised);
    copy.found.putAll(found);
    copy.calls = calls;
    return copy;
  }

  private void seek(String name) {
    long budget = BASE_CALLS + CALLS_PER_PARAMETER * fit.iterate().variableNames().size();
    if (found.containsKey(name) || known.contains(name) || calls >= budget || foundLowerMinimum()) {
      return;
    }
    int index = fit.iterate().names().indexOf(name);
    ToDoubleFunction<double[]> quantity =
        fit.problem().observables().getOrDefault(name, values -> values[index]);
    if (Double.isFinite(quantity.applyAsDouble(fit.iterate().values()))) {
      // One hard search must not use up the calls of all that follow it.
      long allowed = Math.min(budget - calls, budget / 2);
      LagrangeInterval interval = fit.lagrange().withMaxCalls(allowed).interval(quantity);
      calls += interval.calls();
      found.put(name, interval);
    }
  }

  /** Returns whether a check has advised this interval, which may not have been found. */
  public boolean isAdvised(String name) {
    return advised.contains(name);
  }

  /**
   * Returns the intervals that were sought, by ITERATE's name of a parameter or an observable's.
   */
  public Map<String, LagrangeInterval> sought() {
    return Collections.unmodifiableMap(found);
  }

  /** Returns sentences on what else the searches have met. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    found.forEach((name, interval) -> LagrangeSurvey.addNotes(notes, name, interval.diagnostics()));
    return notes;
  }

  /** Returns whether a search has met a point below the minimum. */
  public boolean foundLowerMinimum() {
    return found.values().stream().anyMatch(interval -> interval.newMinimum().isPresent());
  }
}
