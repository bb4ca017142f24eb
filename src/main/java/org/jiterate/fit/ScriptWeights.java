package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.data.JointCost;
import org.jiterate.data.Sandwich;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The FCN of a script on weighted events. The {@link Sandwich} holds for one minimum and one set of
 * free parameters, so before a command a fit of our own finds the minimum that the script is
 * heading for. All the script's commands then give errors that allow for the weights.
 */
final class ScriptWeights implements FCNBase {
  /** Points that are closer than this, in errors, are at the same minimum. */
  private static final double SAME_MINIMUM = 0.1;

  private static final String NOT_ADJUSTED =
      "WARNING: a fit from the script's values found no valid minimum, so the next command's errors"
          + " do not allow for the weights.";
  private static final String MOVED =
      "The script has reached another minimum. Errors allow for the weights there only from the next"
          + " command on, so measure them again.";

  private final JointCost data;
  private final CallRoute route;
  private final List<String> notes = new ArrayList<>();
  private List<Parameter> lastSeen = List.of();
  private @Nullable Sandwich sandwich;
  private volatile FCNBase fcn;

  ScriptWeights(JointCost data, CallRoute route) {
    this.data = data;
    this.route = route;
    fcn = data;
  }

  /** Follows the script to these parameters, and returns whether that has changed FCN. */
  boolean follow(List<Parameter> parameters, Consumer<String> listener) {
    double[] point = Parameter.values(parameters);
    boolean sameProblem = problemOf(parameters).equals(problemOf(lastSeen));
    boolean samePoint = Arrays.equals(point, Parameter.values(lastSeen));
    lastSeen = parameters;
    if (sameProblem && (samePoint || holdsAt(point))) {
      return false;
    }
    if (parameters.stream().noneMatch(Parameter::isVariable)) {
      return use(null);
    }
    Fit plain = Pipeline.run(route.problem("", data.fcn()), parameters);
    if (sameProblem && holdsAt(plain.iterate().values())) {
      return false;
    }
    Sandwich found = WeightedErrors.sandwich(data, plain).orElse(null);
    boolean arrivedUnadjusted =
        sameProblem && found != null && found.distanceTo(point) < SAME_MINIMUM;
    String note = found == null ? NOT_ADJUSTED : arrivedUnadjusted ? MOVED : WeightedErrors.METHOD;
    if (!notes.contains(note)) {
      notes.add(note);
      listener.accept(note);
    }
    return use(found);
  }

  /** Returns what defines the fit: the limits, which parameters vary, and the others' values. */
  private static List<Parameter> problemOf(List<Parameter> parameters) {
    return parameters.stream().map(p -> p.with(p.isVariable() ? 0 : p.value(), 0)).toList();
  }

  private boolean holdsAt(double[] point) {
    return sandwich != null && sandwich.distanceTo(point) < SAME_MINIMUM;
  }

  private boolean use(@Nullable Sandwich found) {
    boolean changes = found != null || sandwich != null;
    sandwich = found;
    fcn = found == null ? data : found.adjusted(Fcn.of(data));
    return changes;
  }

  /** Returns all that it has told the listener. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public double valueOf(double[] parameters) {
    return fcn.valueOf(parameters);
  }
}
