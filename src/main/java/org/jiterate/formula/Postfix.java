package org.jiterate.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Puts the parts of a well-formed formula in reverse Polish order, by Dijkstra's shunting yard. It
 * does not recurse, so thousands of signs or powers in a row cannot overflow the stack.
 */
final class Postfix {
  /** From the loosest to the tightest. */
  private enum Precedence {
    BRACKET,
    SUM,
    PRODUCT,
    SIGN,
    POWER
  }

  private record Waiting(Precedence precedence, List<Step> steps) {}

  private final List<Step> ordered = new ArrayList<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  void operand(Step step) {
    ordered.add(step);
  }

  void sign(boolean negative) {
    waiting.push(
        new Waiting(Precedence.SIGN, List.of(new Step.Unary(negative ? x -> -x : x -> x))));
  }

  void operator(Arithmetic operator) {
    Precedence precedence =
        switch (operator) {
          case PLUS, MINUS -> Precedence.SUM;
          case TIMES, DIVIDE -> Precedence.PRODUCT;
          case POWER -> Precedence.POWER;
        };
    // Powers group from the right, and nothing binds tighter, so a power completes nothing.
    if (precedence != Precedence.POWER) {
      completeDownTo(precedence);
    }
    waiting.push(new Waiting(precedence, List.of(new Step.Binary(operator))));
  }

  void openBracket() {
    waiting.push(new Waiting(Precedence.BRACKET, List.of()));
  }

  void openCall(Step function) {
    waiting.push(new Waiting(Precedence.BRACKET, List.of(function)));
  }

  void endArgument() {
    completeDownTo(Precedence.SUM);
  }

  void closeBracket() {
    completeDownTo(Precedence.SUM);
    ordered.addAll(waiting.pop().steps());
  }

  boolean isEmpty() {
    return ordered.isEmpty() && waiting.isEmpty();
  }

  List<Step> finish() {
    completeDownTo(Precedence.SUM);
    return ordered;
  }

  private void completeDownTo(Precedence loosest) {
    while (!waiting.isEmpty() && waiting.getFirst().precedence().compareTo(loosest) >= 0) {
      ordered.addAll(waiting.pop().steps());
    }
  }
}
