package org.jiterate.cli;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.data.Constraint;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.data.column.Measurements;
import org.jiterate.io.Numbers;
import org.jiterate.report.FitSummary;

/** Says how the tables of a fit were read, and how well they are fitted. */
final class DataText {
  private DataText() {}

  static List<String> tables(JointCost data) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < data.costs().size(); i++) {
      Cost cost = data.costs().get(i);
      String name = data.costs().size() > 1 ? " in " + data.terms().get(i).name() : "";
      lines.add("Data" + name + ": " + describe(cost) + ".");
      lines.addAll(cost.measurements().origin().notes());
    }
    for (Constraint constraint : data.constraints()) {
      lines.add(
          "Constraint: %s = %s +- %s."
              .formatted(constraint.name(), constraint.value(), constraint.sigma()));
    }
    return lines;
  }

  static String describe(Cost cost) {
    String likelihood = cost.kind().equals("chi2") ? "" : "; " + cost.kind() + " likelihood";
    return Numbers.count(cost.rows(), cost.kind().equals("unbinned") ? "event" : "row")
        + "; "
        + cost.measurements().origin().description()
        + likelihood;
  }

  static String goodness(DataFit dataFit) {
    JointCost data = dataFit.data();
    JointCost.Goodness goodness = dataFit.goodness();
    if (data.costs().stream().anyMatch(cost -> cost.kind().equals("unbinned"))) {
      return "-2 log L = %s, which is no goodness of fit. A histogram of the events has probability %s."
          .formatted(
              Numbers.value(dataFit.fit().unscaledValue(), 1),
              Numbers.of(goodness.ofHistogram(), 2));
    }
    boolean leastSquares = data.costs().stream().allMatch(cost -> cost.kind().equals("chi2"));
    long ndf = goodness.ndf();
    String ratio =
        "%s/ndf = %s/%s"
                .formatted(leastSquares ? "chi2" : "deviance", Numbers.of(goodness.chi2(), 6), ndf)
            + (ndf > 0 ? " = " + Numbers.of(goodness.chi2() / ndf, 4) : "");
    if (!data.hasErrors()) {
      return ratio
          + " with unit weights. No error column: errors are scaled by the residuals, sigma = "
          + Numbers.of(dataFit.fit().scale(), 5)
          + ".";
    }
    boolean tests = !Double.isNaN(goodness.probability()) && dataFit.scalings().isEmpty();
    return ratio + (tests ? ", probability " + Numbers.of(goodness.probability(), 2) : "") + ".";
  }

  static FitSummary addTo(
      FitSummary summary, JointCost data, JointCost.Goodness goodness, boolean errorsScaled) {
    FitSummary result =
        summary
            .withData(data.points(), goodness.chi2(), goodness.ndf(), errorsScaled)
            .withProbability(errorsScaled ? Double.NaN : goodness.probability());
    for (int i = 0; i < data.costs().size(); i++) {
      Cost cost = data.costs().get(i);
      Measurements table = cost.measurements();
      String name = data.terms().get(i).name();
      result =
          result.withTable(
              new FitSummary.TableUsed(
                  name,
                  table.model().toString(),
                  cost.kind(),
                  cost.points(),
                  table.origin().columns()));
      for (String note : table.origin().notes()) {
        result =
            result.withDiagnostic("TABLE", (data.costs().size() > 1 ? name + ": " : "") + note);
      }
    }
    return result;
  }
}
