package org.jiterate.fit;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Consumer;
import org.jiterate.data.Constraint;
import org.jiterate.data.DataSet;
import org.jiterate.data.JointCost;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/**
 * All that a command has read for one fit.
 *
 * @param tables the tables with their models
 * @param constraints the outside measurements
 * @param search whether to seek a lower minimum than MIGRAD's
 */
public record DataSets(List<DataSet> tables, List<Constraint> constraints, boolean search) {
  String title() {
    return tables.stream()
        .map(set -> set.model() + " on " + set.table().source())
        .collect(joining("; "));
  }

  /** Returns the line by which a checkpoint knows the fit. Its values are checked as well. */
  String identity(List<String> parameterNames) {
    return String.join("; ", models()) + " of " + String.join(", ", parameterNames);
  }

  /** Returns the formula of each table. */
  public List<String> models() {
    return tables.stream().map(DataSet::model).toList();
  }

  /**
   * Joins the models to the tables. A table without errors that is one of several terms needs a
   * weight, which a fit of it alone gives, and a sentence says so.
   */
  JointCost cost(
      List<String> names, List<Parameter> start, CallRoute route, Consumer<String> scaling) {
    JointCost joint =
        new JointCost(tables.stream().map(set -> set.cost(names)).toList(), constraints, names);
    for (int i = 0; i < tables.size() && joint.terms().size() > 1; i++) {
      JointCost alone = joint.alone(i);
      if (!alone.hasErrors()) {
        double sigma = TableProblems.spread(route.problem("", alone.fcn()), alone, start, search);
        joint = joint.withSigma(i, sigma);
        scaling.accept(
            "No error column in %s: sigma = %s, from the residuals of a fit to it alone."
                .formatted(joint.terms().get(i).name(), Numbers.of(sigma, 5)));
      }
    }
    return joint;
  }
}
