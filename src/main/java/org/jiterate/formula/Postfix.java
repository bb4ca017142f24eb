package org.jiterate.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jiterate.formula.Operator.Precedence;
import org.jiterate.io.InputException;

/**
 * Puts the parts of a well-formed formula in reverse Polish order, by Dijkstra's shunting yard. It
 * does not recurse, so thousands of signs or powers in a row cannot overflow the stack.
 */
final class Postfix {
  private record Waiting(Precedence precedence, List<Step> steps) {}

  private final List<Step> ordered = new ArrayList<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  void operand(Step step) {
    ordered.add(step);
  }

  void sign(boolean negative) {
    waiting.push(
        new Waiting(Precedence.SIGN, List.of(negative ? Functions.MINUS : Functions.PLUS)));
  }

  void not() {
    // It takes all up to the next "and" or "or", which nobody means in a*not(c) + b.
    if (!waiting.isEmpty() && waiting.getFirst().precedence().compareTo(Precedence.NOT) > 0) {
      throw new InputException("within a calculation, 'not' needs brackets: (not x>1)");
    }
    waiting.push(new Waiting(Precedence.NOT, List.of(new Step.Constant(0), Operator.EQUAL.step())));
  }

  void operator(Operator operator) {
    if (operator.precedence == Precedence.COMPARISON) {
      compare(operator);
      return;
    }
    // Powers group from the right, and nothing binds tighter, so a power completes nothing.
    if (operator != Operator.POWER) {
      completeDownTo(operator.precedence);
    }
    waiting.push(new Waiting(operator.precedence, List.of(operator.step())));
  }

  /** A chain such as a < x < b stands for a < x and x < b. */
  private void compare(Operator comparison) {
    completeDownTo(Precedence.SUM);
    if (waiting.isEmpty() || waiting.getFirst().precedence() != Precedence.COMPARISON) {
      waiting.push(new Waiting(Precedence.COMPARISON, List.of(comparison.step())));
      return;
    }
    List<Step> middle = List.copyOf(ordered.subList(Step.startOfOperand(ordered), ordered.size()));
    ordered.addAll(waiting.pop().steps());
    ordered.addAll(middle);
    // Chains within chains would double the steps with every level.
    if (ordered.size() > 2 * Formula.MAX_LENGTH) {
      throw new InputException("its chains of comparisons are past the limit; join them by 'and'");
    }
    waiting.push(
        new Waiting(Precedence.COMPARISON, List.of(comparison.step(), Operator.AND.step())));
  }

  void openBracket() {
    waiting.push(new Waiting(Precedence.BRACKET, List.of()));
  }

  void openCall(Step function) {
    waiting.push(new Waiting(Precedence.BRACKET, List.of(function)));
  }

  void endArgument() {
    completeDownTo(Precedence.OR);
  }

  void closeBracket() {
    endArgument();
    ordered.addAll(waiting.pop().steps());
  }

  boolean isEmpty() {
    return ordered.isEmpty() && waiting.isEmpty();
  }

  List<Step> finish() {
    endArgument();
    return ordered;
  }

  private void completeDownTo(Precedence loosest) {
    while (!waiting.isEmpty() && waiting.getFirst().precedence().compareTo(loosest) >= 0) {
      ordered.addAll(waiting.pop().steps());
    }
  }
}
