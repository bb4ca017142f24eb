package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.Profile;
import org.jiterate.profile.ProfilePoint;
import org.jiterate.profile.Question;
import org.jiterate.profile.Wall;

/** Puts into words what a Lagrange search found besides its numbers. */
final class LagrangeNotes {
  private final IterateResult hessian;
  private final Profile profile;

  LagrangeNotes(IterateResult hessian, Profile profile) {
    this.hessian = hessian;
    this.profile = profile;
  }

  List<String> of(Question.Reply reply) {
    List<String> notes = new ArrayList<>();
    double fall = hessian.fval() - profile.minimum();
    if (fall > (LagrangeStart.NOTABLE_FALL + 6 * profile.noise()) * hessian.errorDef()) {
      notes.add(
          LagrangeRun.format(
              "FCN is %.4g lower than at the start. These results are measured from there: %s.",
              fall, LagrangeRun.describe(hessian.parameters(), profile.start().parameters())));
    }
    List<Wall> walls = new ArrayList<>();
    for (ProfilePoint point : reply.points()) {
      for (Wall wall : point.walls()) {
        if (walls.stream()
            .noneMatch(w -> w.parameter() == wall.parameter() && w.isAbove() == wall.isAbove())) {
          walls.add(wall);
          notes.add(of(wall));
        }
      }
    }
    reply.points().stream()
        .flatMap(point -> point.advice().stream())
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
