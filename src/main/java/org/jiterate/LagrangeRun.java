package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.profile.Profile;
import org.jiterate.profile.fit.ProfilePoint;

/** What every result of one Lagrange search has in common. */
final class LagrangeRun {
  final List<Parameter> parameters;
  final ParameterSpace space;
  final List<Term> terms;
  final double errorDef;
  final double noise;
  final double minimum;
  final double[] values;
  final LinearErrors linear;
  final long calls;
  private final Optional<ProfilePoint> lowerMinimum;
  private final List<Diagnostic> notes;

  /** Takes a finished search. */
  LagrangeRun(
      IterateResult hessian,
      Profile.Result profile,
      List<Term> terms,
      LinearErrors linear,
      List<Diagnostic> notes,
      long calls) {
    parameters = hessian.parameters();
    errorDef = hessian.errorDef();
    noise = profile.start().quality().noise();
    minimum = profile.start().fval();
    lowerMinimum = profile.lower();
    space = profile.start().space();
    values = profile.values();
    this.terms = terms;
    this.linear = linear;
    this.notes = notes;
    this.calls = calls;
  }

  static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** Shows a value with enough digits to resolve a thousandth of its error. */
  static String value(double value, double error) {
    double digits = 4 + Math.ceil(Math.log10(Math.abs(value / error)));
    return format(
        "%." + (Double.isFinite(digits) ? (int) Math.max(7, Math.min(17, digits)) : 7) + "g",
        value);
  }

  Optional<LagrangePoint> newMinimum() {
    return lowerMinimum.map(point -> new LagrangePoint(this, point));
  }

  List<String> namesAtLimit(double[] point) {
    return IntStream.range(0, point.length)
        .filter(i -> parameters.get(i).isVariable())
        .filter(i -> point[i] == parameters.get(i).lower() || point[i] == parameters.get(i).upper())
        .mapToObj(i -> parameters.get(i).name())
        .toList();
  }

  /** Returns the notes on the minimum, followed by the given ones. */
  List<Diagnostic> diagnostics(List<Diagnostic> more) {
    List<Diagnostic> all = new ArrayList<>(notes);
    newMinimum().ifPresent(point -> all.add(newMinimumNote(point)));
    all.addAll(more);
    return List.copyOf(all);
  }

  /** Names the variable parameters with these values. */
  static String describe(List<Parameter> parameters, double[] point) {
    return IntStream.range(0, point.length)
        .filter(i -> parameters.get(i).isVariable())
        .mapToObj(
            i -> parameters.get(i).name() + " = " + value(point[i], parameters.get(i).error()))
        .collect(Collectors.joining(", "));
  }

  private Diagnostic newMinimumNote(LagrangePoint point) {
    return LagrangeNotes.of(
        Diagnostic.Kind.NEW_MINIMUM,
        "FCN is lower by %.4g at %s. Minimise again from there.",
        -point.deltaChi2() * errorDef,
        describe(parameters, point.parameters()));
  }
}
