package org.jiterate.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LocalMinimum;
import org.jiterate.data.column.Range;
import org.jiterate.fit.AdvisedIntervals;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Confidence;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.fit.Flaw;
import org.jiterate.fit.MigradRun;
import org.jiterate.fit.Spread;
import org.jiterate.fit.UpperLimit;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.RaySearch;
import org.jspecify.annotations.Nullable;

/** The JSON format of docs/report.md. JSON has no NaN or infinity, so both are written as null. */
final class SummaryJson {
  /** Rises when a field is removed or changes its meaning. */
  private static final int FORMAT_VERSION = 1;

  private SummaryJson() {}

  static ObjectNode of(FitSummary summary) {
    FitSummary.Estimates fit = summary.fit();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("formatVersion", FORMAT_VERSION)
        .put("title", summary.title())
        .put("engine", Engine.name())
        .put("status", summary.status())
        .put("valid", summary.isValid())
        .put("fval", finite(fit.fval()))
        .put("edm", finite(fit.edm()))
        .put("errorDef", fit.errorDef())
        .put("calls", summary.calls());
    fillParameters(json.putArray("parameters"), summary);
    json.putNull("covariance");
    if (fit.covariance().isPresent()) {
      ArrayNode rows = json.putArray("covariance");
      Arrays.stream(fit.covariance().get()).forEach(row -> fill(rows.addArray(), row));
    }
    ArrayNode diagnostics = json.putArray("diagnostics");
    summary.notes().forEach(note -> fill(diagnostics.addObject(), note));
    ArrayNode observables = json.putArray("observables");
    for (FitSummary.Observable observable : summary.observables()) {
      fill(observables.addObject(), observable, summary.formulas().get(observable.name()));
    }
    summary
        .upperLimits()
        .forEach(limit -> fill(json.withArrayProperty("upperLimits").addObject(), limit));
    summary.advised().ifPresent(advised -> fillAdvised(json, advised));
    summary.data().ifPresent(data -> fill(json.putObject("data"), data, summary));
    fit.iterate().ifPresent(result -> fill(json.putObject("iterate"), result));
    for (LocalMinimum minimum : summary.minima()) {
      ObjectNode row = json.withArrayProperty("minima").addObject();
      row.put("deltaChi2", finite(minimum.deltaChi2() - summary.minima().get(0).deltaChi2()));
      fill(row.putArray("values"), summary.shown(minimum.parameters()));
    }
    summary.experiments().ifPresent(found -> ExperimentsJson.fill(json, found));
    summary
        .comparison()
        .ifPresent(comparison -> fill(json.putObject("comparison"), comparison, summary));
    return json;
  }

  /** Escapes all but ASCII, so that the text survives any terminal's encoding. */
  static String write(ObjectNode json) {
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return JsonMapper.builder()
              .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
              .build()
              .writer(layout)
              .writeValueAsString(json)
          + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void fill(ObjectNode json, DirectionTrial trial) {
    json.put("deltaChi2", DirectionTrial.RISE)
        .put("eigenvectors", trial.eigenvectors())
        .put("directions", trial.ends().size())
        .put("found", trial.count(RaySearch.End.REACHED))
        .put("atLimit", trial.count(RaySearch.End.AT_LIMIT))
        .put("undefined", trial.count(RaySearch.End.UNDEFINED))
        .put("neverReached", trial.count(RaySearch.End.LEVEL))
        .put("calls", trial.calls());
    fill(json.putObject("hesse"), trial.hesse());
    fill(json.putObject("iterate"), trial.iterate());
  }

  private static void fill(ObjectNode json, Spread spread) {
    json.put("median", finite(spread.median()))
        .put("low", finite(spread.low()))
        .put("high", finite(spread.high()));
  }

  /** Only ITERATE knows how accurate an error is. */
  private static void fillParameters(ArrayNode json, FitSummary summary) {
    List<Parameter> parameters = summary.parameters();
    List<String> names = summary.measuredNames();

    Optional<IterateResult> result = summary.fit().iterate();
    for (int i = 0; i < parameters.size(); i++) {
      String name = names.get(i);
      ObjectNode entry = json.addObject();
      fill(entry, parameters.get(i));
      entry
          .put(
              "accurate",
              result.map(found -> Flaw.errorStands(summary.flaw(), found, name)).orElse(false))
          .put("accuracy", finite(result.map(found -> found.accuracy(name)).orElse(Double.NaN)));
    }
  }

  private static void fill(ObjectNode json, Parameter parameter) {
    json.put("name", parameter.name())
        .put("value", finite(parameter.value()))
        .put("error", finite(parameter.error()))
        .put("fixed", !parameter.isVariable())
        .put("lowerLimit", finite(parameter.lower()))
        .put("upperLimit", finite(parameter.upper()));
  }

  private static void fill(ObjectNode json, FitSummary.Note note) {
    json.put("kind", note.kind()).put("message", note.message());
    note.parameters().forEach(json.putArray("parameters")::add);
  }

  private static void fill(
      ObjectNode json, FitSummary.Observable observable, @Nullable String formula) {
    json.put("name", observable.name())
        .put("formula", formula)
        .put("value", finite(observable.value()))
        .put("error", finite(observable.error()));
    ArrayNode intervals = json.putArray("intervals");
    observable.intervals().forEach(interval -> fill(intervals.addObject(), interval));
  }

  private static void fill(ObjectNode json, UpperLimit limit) {
    json.put("name", limit.name())
        .put("limit", finite(limit.limit()))
        .put("confidence", limit.confidence().level())
        .put("deltaChi2", limit.confidence().deltaChi2())
        .put("status", limit.status().map(Enum::name).orElse(null))
        .put("method", limit.confidence().method());
  }

  private static void fillAdvised(ObjectNode json, AdvisedIntervals advised) {
    for (Map.Entry<String, LagrangeInterval> named : advised.sought().entrySet()) {
      double value = named.getValue().value();
      ObjectNode entry = json.withArrayProperty("advisedIntervals").addObject();
      entry.put("name", named.getKey()).put("value", finite(value));
      fill(entry, ShownInterval.of(named.getValue(), value, Optional.of(Confidence.ONE_SIGMA)));
    }
  }

  private static void fill(ObjectNode json, ShownInterval interval) {
    json.put("deltaChi2", interval.deltaChi2())
        .put("confidence", interval.confidence().map(Confidence::level).orElse(null))
        .put("lower", finite(interval.lower()))
        .put("upper", finite(interval.upper()))
        .put("lowerStatus", interval.lowerStatus().name())
        .put("upperStatus", interval.upperStatus().name())
        .put("valid", interval.valid());
  }

  private static void fill(ObjectNode json, FitSummary.Data data, FitSummary summary) {
    json.put("points", data.points())
        .put("chi2", finite(data.chi2()))
        .put("ndf", data.ndf())
        .put("errorsScaled", data.errorsScaled())
        .put("probability", finite(summary.probability()))
        .put("histogramProbability", finite(data.ofHistogram()));
    if (summary.tables().size() == 1) {
      fillReading(json, summary.tables().get(0));
    }
    ArrayNode tables = json.putArray("tables");
    for (TableUsed table : summary.tables()) {
      fillReading(
          tables
              .addObject()
              .put("name", table.name())
              .put("model", table.model())
              .put("points", table.cost().points()),
          table);
    }
  }

  private static void fillReading(ObjectNode json, TableUsed table) {
    json.put("sigmaGuessed", table.origin().isSigmaGuessed())
        .put("where", table.origin().where())
        .put("rowsLeftOut", table.origin().rowsLeftOut());
    Range range = table.origin().range();
    json.putArray("range").add(finite(range.low())).add(finite(range.high()));
    ObjectNode columns = json.put("cost", table.cost().kind()).putObject("columns");
    for (String role : List.of("x", "y", "trials", "weight")) {
      columns.put(
          role,
          table.origin().columns().getOrDefault(role, List.of()).stream().findFirst().orElse(null));
    }
    for (String role : List.of("sigma", "sigmaX", "edges")) {
      table.origin().columns().getOrDefault(role, List.of()).forEach(columns.putArray(role)::add);
    }
  }

  private static void fill(ObjectNode json, IterateResult result) {
    json.put("status", result.status().name())
        .put("accurate", result.isAccurate())
        .put("accuracy", finite(result.accuracy()))
        .put("requiredAccuracy", result.requiredAccuracy())
        .put("calls", result.calls())
        .put("rounds", result.history().size())
        .put("deltaChi2", finite(result.deltaChi2()))
        .put("noise", finite(result.noise()));
    fill(json.putArray("eigenvalues"), result.eigenvalues());
  }

  private static void fill(ObjectNode json, Comparison comparison, FitSummary summary) {
    ArrayNode verdict = json.putArray("verdict");
    Verdict.of(comparison, summary).forEach(verdict::add);
    HesseVerdict.of(comparison).forEach(verdict::add);
    if (comparison.fit().migrad().isPresent()) {
      MigradRun migrad = comparison.fit().migrad().get();
      json.putObject("migrad")
          .put("valid", migrad.isValid())
          .put("fval", finite(migrad.fval() / Math.pow(comparison.fit().scale(), 2)))
          .put("calls", migrad.calls());
    }
    json.putObject("hesse")
        .put("status", comparison.hesse().status().name())
        .put("calls", comparison.hesse().calls());
    fill(json.putObject("iterate"), comparison.iterate());
    ArrayNode rows = json.putArray("errors");
    for (Comparison.Row row : comparison.rows()) {
      rows.addObject()
          .put("name", row.parameter().name())
          .put("hesse", finite(row.hesse()))
          .put("iterate", finite(row.parameter().error()))
          .put("ratio", finite(row.ratio()))
          .put("exact", finite(row.exact()));
    }
    fill(json.putObject("allDirections"), comparison.trial());
  }

  private static void fill(ArrayNode json, double[] numbers) {
    Arrays.stream(numbers).forEach(number -> json.add(finite(number)));
  }

  static @Nullable Double finite(double number) {
    return Double.isFinite(number) ? number : null;
  }
}
