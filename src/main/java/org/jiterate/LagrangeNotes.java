package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.Profile;
import org.jiterate.profile.Question;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Wall;

/** Puts into words what a Lagrange search found besides its numbers. */
final class LagrangeNotes {
  private final IterateResult hessian;
  private final Profile.Result profile;

  LagrangeNotes(IterateResult hessian, Profile.Result profile) {
    this.hessian = hessian;
    this.profile = profile;
  }

  static LagrangeStatus statusOf(Outcome outcome) {
    return switch (outcome) {
      case NOT_A_MINIMUM,
          STALLED,
          NOT_SMOOTH,
          SLANTED_WALL,
          OBSERVABLE_JUMPS,
          NO_PROGRESS,
          TOO_FLAT,
          HALF_A_PERIOD,
          TANGLED ->
          LagrangeStatus.NOT_CONVERGED;
      case FOUND -> LagrangeStatus.FOUND;
      case AT_LIMIT -> LagrangeStatus.AT_LIMIT;
      case AT_EXTREMUM -> LagrangeStatus.AT_EXTREMUM;
      case UNBOUNDED -> LagrangeStatus.UNBOUNDED;
      case CONSTANT -> LagrangeStatus.CONSTANT;
      case NEW_MINIMUM -> LagrangeStatus.NEW_MINIMUM;
      case OUT_OF_CALLS -> LagrangeStatus.OUT_OF_CALLS;
      case INTERRUPTED -> LagrangeStatus.INTERRUPTED;
      case UNDEFINED -> LagrangeStatus.UNDEFINED;
      case TOO_NOISY -> LagrangeStatus.TOO_NOISY;
    };
  }

  /** Makes a note that concerns no parameter in particular. */
  static Diagnostic of(Kind kind, String pattern, Object... arguments) {
    return new Diagnostic(kind, List.of(), LagrangeRun.format(pattern, arguments));
  }

  static List<String> messages(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(Diagnostic::message).toList();
  }

  /** Says why a search gave no number, and what the user can do about it. */
  private static Optional<Diagnostic> advice(Outcome outcome) {
    return Optional.ofNullable(
        switch (outcome) {
          case OUT_OF_CALLS ->
              of(Kind.CALL_LIMIT, "The call limit ended the search. Allow more calls.");
          case INTERRUPTED -> of(Kind.INTERRUPTED, "The search was interrupted.");
          case NOT_A_MINIMUM ->
              of(
                  Kind.NOT_A_MINIMUM,
                  "The start lies against a region where FCN is NaN or jumps, and may be no minimum. Choose parameters for which limits exclude that region, and minimise again.");
          case STALLED ->
              of(
                  Kind.NOT_CONVERGED,
                  "The fits stall before they reach their minimum. Try a smaller Delta chi2, or parameters that are less correlated there.");
          case NOT_SMOOTH ->
              of(
                  Kind.NOT_SMOOTH,
                  "The fits stall on a kink or a jump of FCN or X. Make it smooth there, for example by interpolating with a polynomial.");
          case SLANTED_WALL ->
              of(
                  Kind.SLANTED_WALL,
                  "FCN jumps at a wall that depends on several parameters. Choose parameters for which the wall is a limit of one.");
          case UNDEFINED ->
              of(
                  Kind.NOT_FINITE,
                  "FCN or X is NaN in a region that depends on several parameters, or right beside the minimum. Choose parameters for which limits exclude it.");
          case OBSERVABLE_JUMPS ->
              of(
                  Kind.OBSERVABLE_JUMPS,
                  "X jumps, as an angle does at its cut. Define it so that it is continuous around the minimum.");
          case NO_PROGRESS ->
              of(
                  Kind.NOT_CONVERGED,
                  "The search gets no farther, as in a valley of chi2 that bends too sharply or runs off to infinity. Set limits, or choose parameters that straighten it.");
          case TOO_FLAT ->
              of(
                  Kind.FLAT_PROFILE,
                  "The profile is almost flat where it meets the level, so the end could be anywhere. Ask for another Delta chi2.");
          case HALF_A_PERIOD ->
              of(
                  Kind.NOT_CONVERGED,
                  "FCN repeats itself in a parameter, as in an angle, and is still within the level half a period from the minimum, so there may be no end. Ask for a smaller Delta chi2.");
          case TANGLED ->
              of(
                  Kind.NOT_CONVERGED,
                  "The boundary could not be followed there. Ask for more points, or for a smaller Delta chi2.");
          case TOO_NOISY ->
              of(
                  Kind.TOO_NOISY,
                  "The noise hides where chi2 crosses the level. Ask for another Delta chi2, or make FCN more precise.");
          case FOUND, AT_LIMIT, AT_EXTREMUM, UNBOUNDED, CONSTANT, NEW_MINIMUM -> null;
        });
  }

  List<Diagnostic> all() {
    Question.Reply reply = profile.reply();
    List<Diagnostic> notes = new ArrayList<>();
    double fall = hessian.fval() - profile.start().fval();
    if (LagrangeStart.isNotable(fall / hessian.errorDef(), profile.start().quality().noise())) {
      notes.add(
          of(
              Kind.MINIMUM_MOVED,
              "FCN is %.4g lower than at the start. These results are measured from there: %s.",
              fall,
              LagrangeRun.describe(hessian.parameters(), profile.start().parameters())));
    }
    profile.slightlyLower().ifPresent(other -> notes.add(ofSlightlyLower(other)));
    List<Wall> walls = new ArrayList<>();
    for (Wall wall : profile.walls()) {
      if (walls.stream()
          .noneMatch(w -> w.parameter() == wall.parameter() && w.isAbove() == wall.isAbove())) {
        walls.add(wall);
        notes.add(of(wall));
      }
    }
    reply.points().stream()
        .flatMap(point -> advice(point.outcome()).stream())
        .distinct()
        .forEach(notes::add);
    double value = profile.values()[0];
    for (double[] gap : reply.gaps()) {
      notes.add(
          of(
              Kind.GAP,
              "X is not allowed between %.6g and %.6g: that is a gap between two minima.",
              value + gap[0],
              value + gap[1]));
    }
    long pieces =
        reply.outlines().stream()
            .filter(outline -> outline.stream().anyMatch(point -> point.outcome().isValid()))
            .count();
    if (pieces > 1) {
      notes.add(
          of(
              Kind.GAP,
              "The region has %d pieces with gaps between them. Their points follow one another.",
              pieces));
    }
    return notes;
  }

  private Diagnostic ofSlightlyLower(Sample other) {
    return of(
        Kind.MAY_BE_LOCAL,
        "FCN is lower by %.4g at another minimum, too little to count: %s.",
        -other.chi2() * hessian.errorDef(),
        LagrangeRun.describe(hessian.parameters(), profile.start().space().external(other.at())));
  }

  private Diagnostic of(Wall wall) {
    Parameter parameter =
        hessian.parameters().get(profile.start().space().indices()[wall.parameter()]);
    String message =
        LagrangeRun.format(
            "%s %s = %s, FCN rises like a wall or a value is NaN. That was taken as a limit; set one to save calls.",
            wall.isAbove() ? "Above" : "Below",
            parameter.name(),
            LagrangeRun.value(wall.value(), parameter.error()));
    return new Diagnostic(Kind.WALL, List.of(parameter.name()), message);
  }
}
