package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.data.JointCost;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * The cost of tables whose parameters a script names. For data without errors, a fit of our own
 * first finds the spread of the residuals, so that the script's tolerances and errors make sense.
 *
 * @param data the tables and the models
 * @param scale the spread of the residuals if the data have no errors, or else 1
 * @param scalings sentences on the errors that come from the residuals
 * @param fcn the cost, or for weighted events one whose rise allows for the weights
 */
public record ScriptCost(JointCost data, double scale, List<String> scalings, FCNBase fcn) {
  /**
   * Joins the models to the tables, with the parameters as the script has them so far.
   *
   * @throws org.jiterate.io.InputException if the cost has no value there
   */
  public static ScriptCost of(
      DataSets sets, List<String> names, MnUserParameterState state, CallRoute route) {
    List<Parameter> all = States.parameters(state).stream().map(ScriptCost::released).toList();
    List<String> scalings = new ArrayList<>();
    JointCost data = sets.cost(names, all, route, scalings::add);
    data.checkStart(state.params());
    if (data.hasErrors()) {
      return new ScriptCost(
          data, 1, scalings, data.isWeighted() ? new ScriptWeights(data, route) : data);
    }
    Problem problem = TableProblems.of(route.problem("", data.fcn()), data, all, sets.search());
    double scale = Pipeline.scale(problem, all);
    scalings.add(
        "No error column: errors are scaled by the residuals of a fit with no parameter fixed,"
            + " sigma = "
            + Numbers.of(scale, 5)
            + ".");
    return new ScriptCost(data, scale, scalings, data);
  }

  private static Parameter released(Parameter p) {
    return p.kind() == Parameter.Kind.FIXED
        ? new Parameter(
            p.name(), p.value(), p.error(), p.lower(), p.upper(), Parameter.Kind.VARIABLE)
        : p;
  }

  /** Returns the script's FCN. */
  public double valueOf(double[] parameters) {
    return fcn.valueOf(parameters) / (scale * scale);
  }

  /**
   * Prepares for the script's next command, and returns whether that has changed its FCN.
   *
   * @param listener hears sentences on how the errors allow for weights
   */
  public boolean follow(MnUserParameterState state, Consumer<String> listener) {
    return fcn instanceof ScriptWeights weights
        && weights.follow(States.parameters(state), listener);
  }

  /** Returns whether any table's errors come from the residuals. */
  public boolean errorsAreScaled() {
    return !scalings.isEmpty();
  }

  /** Returns how well the model fits where the script has ended. */
  public JointCost.Goodness goodness(MnUserParameterState end) {
    return data.goodness(States.parameters(end));
  }

  /** Says why a minimum where the script has ended must not be called valid, if it must not. */
  public Optional<String> objection(MnUserParameterState end) {
    return data.flaw(end.params());
  }

  /** Returns sentences on how well the model fits. Only a valid minimum can speak of that. */
  public List<String> advice(JointCost.Goodness goodness, boolean isValid) {
    return isValid
        ? Agreement.of(goodness, errorsAreScaled()).warning().stream().toList()
        : List.of();
  }

  /** Returns sentences on weights, and on ways in which a valid minimum is easily misread. */
  public List<String> remarks(MnUserParameterState end, boolean isValid) {
    List<String> remarks = new ArrayList<>(isValid ? data.remarks(end.params()) : List.of());
    if (fcn instanceof ScriptWeights weights) {
      remarks.addAll(weights.notes());
    }
    return remarks;
  }
}
