package org.jiterate.report;

import static org.jiterate.report.SummaryJson.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jiterate.EigenvectorSets;
import org.jiterate.TermResult;
import org.jiterate.fit.ExperimentAnalysis;

/** The JSON's field {@code experiments}. */
final class ExperimentsJson {
  private ExperimentsJson() {}

  static void fill(ObjectNode root, ExperimentAnalysis analysis) {
    ObjectNode json = root.putObject("experiments");
    ArrayNode terms = json.putArray("terms");
    for (TermResult term : analysis.terms()) {
      terms
          .addObject()
          .put("name", term.name())
          .put("points", term.points())
          .put("chi2", finite(term.chi2()))
          .put("probability", finite(term.probability()));
    }
    ArrayNode sensitivities = json.putArray("sensitivities");
    for (ExperimentAnalysis.Sensitivities found : analysis.sensitivities()) {
      ObjectNode byTerm =
          sensitivities
              .addObject()
              .put("observable", found.observable())
              .put("deltaChi2", found.deltaChi2())
              .putObject("byTerm");
      found.byTerm().forEach((term, value) -> byTerm.put(term, finite(value)));
    }
    analysis.tolerance().ifPresent(sets -> fill(json.putObject("tolerance"), sets));
    analysis.notes().forEach(json.putArray("notes")::add);
  }

  private static void fill(ObjectNode json, EigenvectorSets sets) {
    ArrayNode rows =
        json.put("confidence", sets.confidence()).put("valid", sets.isValid()).putArray("sets");
    for (EigenvectorSets.Member member : sets.members()) {
      rows.addObject()
          .put("eigenvector", member.eigenvector() + 1)
          .put("z", finite(member.z()))
          .put("deltaChi2", finite(member.deltaChi2()))
          .put("status", member.status().name())
          .put("term", member.boundingTerm().orElse(null));
    }
  }
}
