package org.jiterate.script.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Covariances;
import org.jiterate.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/** A fit at one moment, as FCN is told of it. */
public final class FitContext implements ScriptContext {
  private final CurrentFit fit;
  private final List<ParameterFacts> parameters;
  private final boolean wantsGradient;
  private final boolean hasStopped;
  private DataCards source;
  private @Nullable List<String> cards;
  private int cardsTaken;
  private double @Nullable [] globalCorrelations;

  /** Takes over a fit that nothing else will change. */
  FitContext(CurrentFit fit, DataCards source, boolean wantsGradient, boolean hasStopped) {
    this.fit = fit;
    this.source = source;
    this.wantsGradient = wantsGradient;
    this.hasStopped = hasStopped;
    parameters = factsOf(fit);
  }

  /** Returns the context of a fit that has no script, at its start. */
  public static ScriptContext of(List<Parameter> start, double errorDef) {
    return new FitContext(fitOf(start, errorDef), DataCards.NONE, false, false);
  }

  /** Returns the context of a fit that has no script, at its end. */
  public static ScriptContext of(IterateResult result) {
    CurrentFit fit = fitOf(States.parameters(result.state()), result.errorDef());
    fit.setFval(result.fval());
    fit.setMinimum(result.isAccurate(), result.edm());
    if (result.hasCovariance()) {
      Quality quality = result.isAccurate() ? Quality.ACCURATE : Quality.APPROXIMATE;
      fit.setErrors(new double[0], States.toArray(result.covariance()), quality);
    }
    return new FitContext(fit, DataCards.NONE, false, false);
  }

  private static CurrentFit fitOf(List<Parameter> parameters, double errorDef) {
    CurrentFit fit = new CurrentFit();
    for (int i = 0; i < parameters.size(); i++) {
      fit.define(i + 1, parameters.get(i));
    }
    fit.setErrorDef(errorDef, false);
    return fit;
  }

  private static List<ParameterFacts> factsOf(CurrentFit fit) {
    List<ParameterFacts> facts = new ArrayList<>();
    int variables = 0;
    for (int number : fit.parameters().keySet()) {
      Parameter p = fit.get(number);
      double error = p.isVariable() ? p.error() : 0;
      int place = p.isVariable() ? ++variables : 0;
      facts.add(
          new ParameterFacts(number, p.name(), p.value(), error, p.lower(), p.upper(), place));
    }
    return List.copyOf(facts);
  }

  @Override
  public List<ParameterFacts> parameters() {
    return parameters;
  }

  @Override
  public synchronized ErrorFacts errors(int number) {
    int index = fit.variableNumbers().indexOf(number);
    LagrangeInterval minos = fit.findings().minos.get(number);
    double plus = minos == null ? 0 : measured(minos.upperStatus(), minos.upper());
    double minus = minos == null ? 0 : measured(minos.lowerStatus(), minos.lower());
    double[][] covariance = fit.covariance().orElse(null);
    if (index < 0 || covariance == null) {
      return new ErrorFacts(plus, minus, 0, 0);
    }
    if (globalCorrelations == null) {
      globalCorrelations = Covariances.globalCorrelations(covariance);
    }
    return new ErrorFacts(
        plus, minus, Math.sqrt(covariance[index][index]), globalCorrelations[index]);
  }

  private static double measured(LagrangeStatus status, double offset) {
    return status.isValid() && status != LagrangeStatus.AT_LIMIT ? offset : 0;
  }

  @Override
  public Optional<double[][]> covariance() {
    return fit.covariance()
        .map(rows -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  @Override
  public int covarianceStatus() {
    return fit.quality().code();
  }

  @Override
  public double fval() {
    return fit.fval();
  }

  @Override
  public double edm() {
    return fit.edm();
  }

  @Override
  public double errorDef() {
    return fit.errorDef();
  }

  @Override
  public boolean wantsGradient() {
    return wantsGradient;
  }

  @Override
  public boolean hasStopped() {
    return hasStopped;
  }

  @Override
  public synchronized List<String> cards() {
    if (cards == null) {
      cards = source.unread();
    }
    return cards;
  }

  @Override
  public synchronized void takeCards(int count) {
    if (count < 0 || count > cards().size()) {
      throw new IllegalArgumentException(
          "Cannot take " + count + " of the " + cards().size() + " cards");
    }
    cardsTaken = Math.max(cardsTaken, count);
  }

  /** Moves the script past the cards taken. Other threads' FCNs can still read the same ones. */
  synchronized void endCall() {
    source.skip(cardsTaken);
    source = DataCards.NONE;
  }
}
