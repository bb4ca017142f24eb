package org.jiterate.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.TableProblems;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.report.FitData;
import org.jiterate.report.FitSummary;
import org.jiterate.script.ScriptFcn;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a model whose parameters a script names. For data without errors, a fit of our own
 * first finds the spread of the residuals, so that the script's tolerances and errors make sense.
 */
final class ScriptModel implements ScriptFcn {
  private final DataSets sets;
  private final boolean search;
  private final Work work;
  private @Nullable Supplier<MnUserParameterState> scriptState;
  private volatile @Nullable JointCost data;
  private volatile double scale = 1;
  private volatile List<String> scalings = List.of();

  ScriptModel(DataSets sets, boolean search, Work work) {
    this.sets = sets;
    this.search = search;
    this.work = work;
  }

  /** Says where the script's values and limits can be had. */
  void follow(Supplier<MnUserParameterState> state) {
    scriptState = state;
  }

  @Override
  public void setParameterNames(List<String> names) {
    MnUserParameterState state = Objects.requireNonNull(scriptState).get();
    List<Parameter> all = States.parameters(state).stream().map(ScriptModel::released).toList();
    List<String> sentences = new ArrayList<>();
    JointCost made = sets.cost(names, all, work, sentences::add);
    made.checkStart(state.params());
    for (Cost cost : made.costs()) {
      work.warn(DataText.describe(cost));
      cost.measurements().origin().notes().forEach(work::warn);
    }
    if (!made.hasErrors()) {
      scale =
          Pipeline.scale(TableProblems.of(work.problem("", made.fcn()), made, all, search), all);
      sentences.add(
          "No error column: errors are scaled by the residuals of a fit with no parameter fixed,"
              + " sigma = "
              + Numbers.of(scale, 5)
              + ".");
    }
    sentences.forEach(work::warn);
    scalings = sentences;
    data = made;
  }

  private static Parameter released(Parameter p) {
    return p.kind() == Parameter.Kind.FIXED
        ? new Parameter(
            p.name(), p.value(), p.error(), p.lower(), p.upper(), Parameter.Kind.VARIABLE)
        : p;
  }

  @Override
  public double valueOf(double[] parameters) {
    JointCost present = data;
    if (present == null) {
      throw new InputException("no parameters are defined");
    }
    return present.valueOf(parameters) / (scale * scale);
  }

  FitSummary addTo(FitSummary summary, MnUserParameterState state) {
    JointCost present = data;
    if (present == null) {
      return summary;
    }
    JointCost.Goodness goodness = present.goodness(state.params(), state.variableParameters());
    FitSummary result = DataText.addTo(summary, present, goodness, !scalings.isEmpty());
    for (String sentence : scalings) {
      result = result.withDiagnostic("ERRORS_SCALED", sentence);
    }
    return result;
  }

  Optional<FitData> figures() {
    double[] best = Objects.requireNonNull(scriptState).get().params();
    return Optional.ofNullable(data)
        .map(present -> DataFit.figures(present.costs().get(0).figure(best, scale)));
  }
}
