package org.jiterate.worker.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jiterate.Term;
import org.jiterate.script.ScriptContext;
import org.jiterate.worker.WorkerException;
import org.jspecify.annotations.Nullable;

/** One call of one worker: what was asked, and what the worker has reported so far. */
final class Exchange {
  static final int GRADIENT = 2;
  static final int ORDINARY = 4;

  /** Not a call: the worker's main program goes on, and may still ask about the fit. */
  private static final int RETURN = Integer.MIN_VALUE;

  private static final int MOST_VALUES_SHOWN = 200;

  final int flag;
  final double[] point;
  final ScriptContext context;
  final Map<Term, Double> terms = new LinkedHashMap<>();
  final Map<String, Double> observables = new LinkedHashMap<>();

  /** The value, and after it the gradient if that was asked for. None if the worker ended well. */
  final CompletableFuture<double[]> answer = new CompletableFuture<>();

  private Consumer<@Nullable WorkerException> listener = failure -> {};

  Exchange(int flag, double[] point, ScriptContext context) {
    this.flag = flag;
    this.point = point.clone();
    this.context = context;
  }

  static Exchange returning(ScriptContext context) {
    return new Exchange(RETURN, new double[0], context);
  }

  /** Sets what is done with the failure, or null, before those who wait hear of the end. */
  void whenDone(Consumer<@Nullable WorkerException> newListener) {
    listener = newListener;
  }

  void succeed(double[] numbers) {
    listener.accept(null);
    answer.complete(numbers);
  }

  void fail(WorkerException failure) {
    listener.accept(failure);
    answer.completeExceptionally(failure);
  }

  /** Returns whether it is one of an algorithm's calls. */
  boolean isOrdinary() {
    return flag == ORDINARY || flag == GRADIENT;
  }

  boolean isReturn() {
    return flag == RETURN && point.length == 0;
  }

  /** Returns the line that asks for it. Java's digits are enough to give back every bit. */
  String request() {
    if (isReturn()) {
      return "RETURN\n";
    }
    StringBuilder line = new StringBuilder().append(flag).append(' ');
    line.append(context.parameters().isEmpty() ? point.length : FitQuestions.variables(context));
    for (double value : point) {
      line.append(' ').append(value);
    }
    return line.append('\n').toString();
  }

  /** Says when something happened, for a message. */
  String describe() {
    if (isReturn()) {
      return "after CALL MINUIT had returned";
    }
    String end = point.length > MOST_VALUES_SHOWN ? ", ...]" : "]";
    return Arrays.stream(point)
        .limit(MOST_VALUES_SHOWN)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", ", "in the call with flag " + flag + " at [", end));
  }
}
