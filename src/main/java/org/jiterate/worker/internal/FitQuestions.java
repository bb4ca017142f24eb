package org.jiterate.worker.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.ScriptContext.ErrorFacts;
import org.jiterate.script.ScriptContext.ParameterFacts;

/** Answers a worker's questions, with the conventions of MNSTAT, MNPOUT, MNERRS and MNEMAT. */
final class FitQuestions {
  private static final int UNDEFINED = -1;

  private FitQuestions() {}

  /** Returns the reply to a question, which is named without its ?. */
  static String answer(String question, String argument, ScriptContext context) {
    return switch (question) {
      case "STATUS" -> status(context);
      case "PARAMETER" -> parameter(context, WorkerNumbers.integer(argument));
      case "ERRORS" -> errors(context, WorkerNumbers.integer(argument));
      case "COVARIANCE" -> covariance(context);
      case "CARDS" -> cards(context);
      default ->
          throw new ProtocolViolation(
              "asked the unknown question " + InputException.quote(question));
    };
  }

  static int variables(ScriptContext context) {
    int count = 0;
    for (ParameterFacts parameter : context.parameters()) {
      count = Math.max(count, parameter.variableNumber());
    }
    return count;
  }

  private static String status(ScriptContext context) {
    List<ParameterFacts> all = context.parameters();
    int highest = all.isEmpty() ? 0 : all.get(all.size() - 1).number();
    return reply(
        context.fval(),
        context.edm(),
        context.errorDef(),
        variables(context),
        highest,
        context.covarianceStatus());
  }

  private static String parameter(ScriptContext context, int number) {
    return find(context, number)
        .map(
            p ->
                reply(
                    number < 0 ? p.number() : p.variableNumber(),
                    p.value(),
                    p.error(),
                    limit(p.lower(), p.upper()),
                    limit(p.upper(), p.lower()),
                    p.name().replaceAll("\\p{Cc}", " ")))
        .orElseGet(() -> reply(UNDEFINED, 0, 0, 0, 0, "undefined"));
  }

  /** To MINUIT, limits of 0 and 0 mean none. */
  private static double limit(double limit, double other) {
    return Double.isInfinite(limit) && Double.isInfinite(other) ? 0 : limit;
  }

  private static String errors(ScriptContext context, int number) {
    ErrorFacts errors = context.errors(find(context, number).map(ParameterFacts::number).orElse(0));
    return reply(errors.plus(), errors.minus(), errors.parabolic(), errors.globalCorrelation());
  }

  private static String covariance(ScriptContext context) {
    double[][] rows = context.covariance().orElse(new double[0][]);
    Stream<Double> elements = Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed();
    return reply(Stream.concat(Stream.of(rows.length), elements).toArray());
  }

  private static String cards(ScriptContext context) {
    StringBuilder text = new StringBuilder(reply(context.cards().size()));
    context.cards().forEach(card -> text.append(card).append('\n'));
    return text.toString();
  }

  /** A negative number counts the variables. */
  private static Optional<ParameterFacts> find(ScriptContext context, int number) {
    return context.parameters().stream()
        .filter(p -> number < 0 ? p.variableNumber() == -number : p.number() == number)
        .findFirst();
  }

  static String reply(Object... fields) {
    return Arrays.stream(fields).map(String::valueOf).collect(Collectors.joining(" ", "= ", "\n"));
  }
}
