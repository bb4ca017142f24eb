package org.jiterate.fit;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jiterate.Diagnostic;
import org.jiterate.IterateResult;
import org.jiterate.jminuit.Parameter;

/** The cause for which a fit of tables is not valid, with advice in the command line's terms. */
final class WhyNotValid {
  private static final String LOWER_MINIMUM = "there is a lower minimum; try other start values";

  private WhyNotValid() {}

  /** Returns the end of a sentence. Of several causes, it gives the one behind the others. */
  static String of(DataFit dataFit) {
    Fit fit = dataFit.fit();
    IterateResult result = fit.iterate();
    if (fit.isValid()) {
      return LOWER_MINIMUM;
    }
    if (fit.validity() == Fit.Validity.NO_ERRORS) {
      return "the reason is given below";
    }
    if (dataFit.rowAtEdge().isPresent()) {
      return dataFit.rowAtEdge().get() + "; " + awayFromTheEdge(fit);
    }
    List<String> onStairs = named(result, Diagnostic.Kind.STAIRCASE);
    if (!onStairs.isEmpty()) {
      return offTheStairs(result, onStairs);
    }
    if (dataFit.predictions().foundLowerMinimum()) {
      return LOWER_MINIMUM;
    }
    List<String> onLimits = withoutParabolaAtLimit(result);
    if (!onLimits.isEmpty()) {
      return "it has no error for %s, where the minimum is at a limit; intervals and upper limits do not need one"
          .formatted(String.join(", ", onLimits));
    }
    List<String> standing = result.variableNames().stream().filter(dataFit::errorStands).toList();
    if (!standing.isEmpty()) {
      return standing.size() == 1
          ? "only the error of " + standing.get(0) + " stands"
          : "only the errors of " + String.join(", ", standing) + " stand";
    }
    if (!named(result, Diagnostic.Kind.NOT_SMOOTH).isEmpty()) {
      return "a minimum that is not smooth has no errors, so take its intervals";
    }
    List<String> held = named(result, Diagnostic.Kind.HELD_PARAMETER);
    if (!held.isEmpty()) {
      return "its errors depend on %s, which ITERATE had to hold; take intervals, or give %s"
          .formatted(String.join(", ", held), fixing(result, held));
    }
    return result.isAccurate()
        ? "the minimisation has not converged; try other start values"
        : "its errors cannot be trusted; try other start values";
  }

  /**
   * Returns the parameters without an error, if all of them are at a limit. That is so for a signal
   * of which no event was seen, since the cost then rises from 0 in a straight line.
   */
  private static List<String> withoutParabolaAtLimit(IterateResult result) {
    List<String> fallen =
        result.variableNames().stream().filter(name -> !result.isAccurate(name)).toList();
    boolean areAtLimits = named(result, Diagnostic.Kind.AT_LIMIT).containsAll(fallen);
    return areAtLimits && result.status() == IterateResult.Status.CONVERGED ? fallen : List.of();
  }

  private static List<String> named(IterateResult result, Diagnostic.Kind kind) {
    return result.diagnostics().stream()
        .filter(found -> found.kind() == kind)
        .flatMap(found -> found.parameters().stream())
        .distinct()
        .toList();
  }

  /** A limit gives the search a straight wall to follow, where the edge gives it none. */
  private static String awayFromTheEdge(Fit fit) {
    List<String> negative =
        Fit.parametersOf(fit.iterate()).stream()
            .filter(parameter -> parameter.isVariable() && parameter.value() < 0)
            .map(Parameter::name)
            .toList();
    String otherModel = "write the model so that it cannot get there, as exp(...) cannot";
    return negative.size() == 1
        ? "if %1$s cannot be negative, give --limit %1$s=0:, or else %2$s"
            .formatted(negative.get(0), otherModel)
        : otherModel;
  }

  private static String offTheStairs(IterateResult result, List<String> names) {
    return "FCN is a staircase in %s; give %s for the other errors, or give the model's step a width"
        .formatted(String.join(", ", names), fixing(result, names));
  }

  /** The values keep all their digits, since a rounded one may lie on the next stair. */
  private static String fixing(IterateResult result, List<String> names) {
    return names.stream()
        .map(name -> name + "=" + result.value(name))
        .collect(joining(",", "--fix ", ""));
  }
}
