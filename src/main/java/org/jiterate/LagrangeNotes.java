package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.Profile;
import org.jiterate.profile.Question;
import org.jiterate.profile.fit.Outcome;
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
      case NOT_SMOOTH, SLANTED_WALL, OBSERVABLE_JUMPS, NO_PROGRESS, TOO_FLAT, TANGLED ->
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

  /** Says why a search gave no number, and what the user can do about it. */
  private static Optional<String> advice(Outcome outcome) {
    return Optional.ofNullable(
        switch (outcome) {
          case NOT_SMOOTH ->
              "The fits stall, as they do on several kinks at once. Make FCN smooth there, for example by interpolating with a polynomial.";
          case SLANTED_WALL ->
              "FCN jumps at a wall that depends on several parameters. Choose parameters for which the wall is a limit of one.";
          case UNDEFINED ->
              "FCN or X is NaN in a region that depends on several parameters, or right beside the minimum. Choose parameters for which limits exclude it.";
          case OBSERVABLE_JUMPS ->
              "X jumps, as an angle does at its cut. Define it so that it is continuous around the minimum.";
          case NO_PROGRESS ->
              "The valley of chi2 bends too sharply to follow, or runs off to infinity. Set limits, or choose parameters that straighten it.";
          case TOO_FLAT ->
              "The profile is almost flat where it meets the level, so the end could be anywhere. Ask for another Delta chi2.";
          case TANGLED ->
              "The boundary could not be followed there. Ask for more points, or for a smaller Delta chi2.";
          case TOO_NOISY ->
              "The noise hides where chi2 crosses the level. Ask for another Delta chi2, or make FCN more precise.";
          default -> null;
        });
  }

  List<String> all() {
    Question.Reply reply = profile.reply();
    List<String> notes = new ArrayList<>();
    double fall = hessian.fval() - profile.start().fval();
    if (fall
        > (LagrangeStart.NOTABLE_FALL + 6 * profile.start().quality().noise())
            * hessian.errorDef()) {
      notes.add(
          LagrangeRun.format(
              "FCN is %.4g lower than at the start. These results are measured from there: %s.",
              fall, LagrangeRun.describe(hessian.parameters(), profile.start().parameters())));
    }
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
          LagrangeRun.format(
              "X is not allowed between %.6g and %.6g: that is a gap between two minima.",
              value + gap[0], value + gap[1]));
    }
    if (reply.pieces() > 1) {
      notes.add(
          LagrangeRun.format(
              "The region has %d pieces with gaps between them. Their points follow one another.",
              reply.pieces()));
    }
    return notes;
  }

  private String of(Wall wall) {
    Parameter parameter =
        hessian.parameters().get(profile.start().space().indices()[wall.parameter()]);
    return LagrangeRun.format(
        "%s %s = %s, FCN rises like a wall or a value is NaN. That was taken as a limit; set one to save calls.",
        wall.isAbove() ? "Above" : "Below",
        parameter.name(),
        LagrangeRun.value(wall.value(), parameter.error()));
  }
}
