package org.jiterate.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.data.TableChi2;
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
 * The χ² of a model whose parameters a script names. For data without errors, a fit of our own
 * first finds the spread of the residuals, so that the script's tolerances and errors make sense.
 */
final class ScriptModel implements ScriptFcn {
  private final Function<List<String>, TableChi2> maker;
  private final boolean search;
  private final Work work;
  private @Nullable Supplier<MnUserParameterState> scriptState;
  private volatile @Nullable TableChi2 data;
  private volatile double scale = 1;

  ScriptModel(Function<List<String>, TableChi2> maker, boolean search, Work work) {
    this.maker = maker;
    this.search = search;
    this.work = work;
  }

  /** Says where the script's values and limits can be had. */
  void follow(Supplier<MnUserParameterState> state) {
    scriptState = state;
  }

  @Override
  public void setParameterNames(List<String> names) {
    TableChi2 made = maker.apply(names);
    MnUserParameterState state = Objects.requireNonNull(scriptState).get();
    made.checkStart(state.params());
    work.warn(made.rows() + " rows; " + made.describeColumns());
    made.notes().forEach(work::warn);
    if (!made.hasErrors()) {
      List<Parameter> all = States.parameters(state).stream().map(ScriptModel::released).toList();
      scale = Pipeline.scale(TableProblems.of(work.problem("", made), made, all, search), all);
      work.warn(scaling());
    }
    data = made;
  }

  private static Parameter released(Parameter p) {
    return p.kind() == Parameter.Kind.FIXED
        ? new Parameter(
            p.name(), p.value(), p.error(), p.lower(), p.upper(), Parameter.Kind.VARIABLE)
        : p;
  }

  private String scaling() {
    return "No error column: errors are scaled by the residuals of a fit with no parameter fixed,"
        + " sigma = "
        + Numbers.of(scale, 5)
        + ".";
  }

  @Override
  public double valueOf(double[] parameters) {
    TableChi2 present = data;
    if (present == null) {
      throw new InputException("no parameters are defined");
    }
    return present.valueOf(parameters) / (scale * scale);
  }

  FitSummary addTo(FitSummary summary, MnUserParameterState state) {
    TableChi2 present = data;
    if (present == null) {
      return summary;
    }
    FitSummary result =
        summary.withData(
            present.rows(),
            present.valueOf(state.params()),
            present.rows() - state.variableParameters(),
            !present.hasErrors());
    for (String note : present.notes()) {
      result = result.withDiagnostic("TABLE", note);
    }
    return present.hasErrors() ? result : result.withDiagnostic("ERRORS_SCALED", scaling());
  }

  Optional<FitData> figures() {
    return Optional.ofNullable(data).map(present -> DataFit.figures(present, scale));
  }
}
