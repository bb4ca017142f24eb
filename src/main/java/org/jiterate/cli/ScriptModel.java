package org.jiterate.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.data.Cost;
import org.jiterate.fit.DataSets;
import org.jiterate.fit.ScriptCost;
import org.jiterate.io.InputException;
import org.jiterate.report.DataText;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.ScriptFcn;
import org.jspecify.annotations.Nullable;

/** The FCN of {@code run --data}. It has a cost once the script has named the parameters. */
final class ScriptModel implements ScriptFcn {
  private final DataSets sets;
  private final Work work;
  private @Nullable Supplier<MnUserParameterState> scriptState;
  private Runnable onChange = () -> {};
  private volatile @Nullable ScriptCost cost;

  ScriptModel(DataSets sets, Work work) {
    this.sets = sets;
    this.work = work;
  }

  /** Says where the script's values and limits can be had, and who hears that FCN has changed. */
  void follow(Supplier<MnUserParameterState> state, Runnable listener) {
    onChange = listener;
    scriptState = state;
  }

  @Override
  public void setParameterNames(List<String> names) {
    ScriptCost made = ScriptCost.of(sets, names, Objects.requireNonNull(scriptState).get(), work);
    for (Cost table : made.data().costs()) {
      work.warn(DataText.describe(table));
      table.measurements().origin().notes().forEach(work::warn);
    }
    made.scalings().forEach(work::warn);
    cost = made;
  }

  @Override
  public double valueOf(double[] parameters) {
    ScriptCost present = cost;
    if (present == null) {
      throw new InputException("no parameters are defined");
    }
    return present.valueOf(parameters);
  }

  @Override
  public void setContext(ScriptContext context) {
    ScriptCost present = cost;
    if (present != null && present.follow(Objects.requireNonNull(scriptState).get(), work::warn)) {
      onChange.run();
    }
  }

  DataSets sets() {
    return sets;
  }

  Optional<ScriptCost> cost() {
    return Optional.ofNullable(cost);
  }
}
