package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.IterateCommand;
import org.jiterate.data.JointCost;
import org.jiterate.jminuit.Parameter;

/**
 * A finished fit of tables, as {@code fit} and {@code compare} tell of it.
 *
 * @param data the tables and the models
 * @param asked what was asked of the fit
 * @param predictions the result, with the intervals that were asked for or advised
 * @param goodness how well it fits
 * @param rowAtEdge the row whose prediction has reached 0, if the fit is not valid and one has
 * @param scalings sentences on the tables whose errors come from a fit to them alone
 * @param guessedStart the sentence that names the parameters, if the user has named none
 */
public record DataFit(
    JointCost data,
    Questions asked,
    Predictions predictions,
    JointCost.Goodness goodness,
    Optional<String> rowAtEdge,
    List<String> scalings,
    List<String> guessedStart) {

  /** Fits the tables, and answers the questions. */
  public static DataFit run(
      DataSets sets,
      List<Parameter> start,
      IterateCommand iterate,
      Questions asked,
      CallRoute route) {
    List<String> names = start.stream().map(Parameter::name).toList();
    List<String> scalings = new ArrayList<>();
    JointCost data = sets.cost(names, start, route, scalings::add);
    TableProblems.checkUse(data, start);
    Problem problem =
        route
            .problem(sets.title(), route.watch(data.fcn(), sets.identity(names)))
            .withIterate(iterate)
            .withOtherMinima(asked.otherMinima())
            .withObservables(asked.observables());
    boolean searchesByItself = sets.search() && asked.request().isMade() && !asked.otherMinima();
    Predictions found =
        Predictions.of(
            TableProblems.of(problem, data, start, sets.search()),
            start,
            asked.ranges(start),
            searchesByItself ? Optional.of(new UnaskedSearch(data)) : Optional.empty());
    Fit fit = found.fit();
    JointCost.Goodness goodness = data.goodness(Fit.parametersOf(fit.iterate()));
    Optional<String> rowAtEdge =
        fit.isValid()
            ? Optional.empty()
            : data.rowAtEdge(Parameter.movedTo(start, fit.iterate().values()));
    return new DataFit(data, asked, found, goodness, rowAtEdge, scalings, List.of());
  }

  /** Adds the sentences on start values that the user has not given. */
  public DataFit withGuessedStart(List<String> sentences) {
    return new DataFit(data, asked, predictions, goodness, rowAtEdge, scalings, sentences);
  }

  /** Returns the minimum and its errors. */
  public Fit fit() {
    return predictions.fit();
  }

  /** Returns whether this is the lowest minimum known, and its errors are accurate. */
  public boolean isValid() {
    return fit().isValid() && !predictions.foundLowerMinimum();
  }

  /** Returns whether the fit is valid, and every end that was asked for is known. */
  public boolean isAnswered() {
    return isValid() && predictions.areAnswered();
  }

  /** Returns what leaves none of ITERATE's errors standing, if anything does. */
  public Optional<Flaw> flaw() {
    return Flaw.of(predictions);
  }

  boolean errorStands(String name) {
    return Flaw.errorStands(flaw(), fit().iterate(), name);
  }

  /** Returns whether any table's errors come from the residuals. */
  public boolean errorsAreScaled() {
    return !data.hasErrors() || !scalings.isEmpty();
  }
}
