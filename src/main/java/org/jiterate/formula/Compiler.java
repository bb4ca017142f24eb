package org.jiterate.formula;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.io.Suggestions;
import org.jspecify.annotations.Nullable;

/** Turns a formula into steps, or names its first mistake. */
final class Compiler {
  private final String text;
  private final Names names;
  private final Postfix postfix = new Postfix();
  private final Deque<Group> open = new ArrayDeque<>();
  private boolean wantsOperand = true;

  /** An open bracket, with the function that it belongs to. */
  private static final class Group {
    final String closer;
    final String name;
    final @Nullable Step function;
    int arguments = 1;

    Group(char opener, String name, @Nullable Step function) {
      this.closer = opener == '(' ? ")" : "]";
      this.name = name;
      this.function = function;
    }
  }

  private Compiler(String text, List<String> names) {
    this.text = text;
    this.names = new Names(names);
  }

  static List<Step> compile(String text, List<String> names) {
    Compiler compiler = new Compiler(text, names);
    Token.allOf(text).forEach(compiler::take);
    return compiler.finish();
  }

  private void take(Token token) {
    if (token.kind() == Token.Kind.SYMBOL) {
      symbol(token);
      return;
    }
    expectOperand(token);
    switch (token.kind()) {
      case CALL -> call(token);
      case NUMBER ->
          operand(
              new Step.Constant(
                  FortranNumbers.parse(token.text())
                      .orElseThrow(() -> mistake("too large a number:", token))));
      default -> operand(names.resolve(token.text()));
    }
  }

  private void operand(Step step) {
    postfix.operand(step);
    wantsOperand = false;
  }

  private void call(Token token) {
    String word = token.text();
    String name = word.toLowerCase(Locale.ROOT);
    Step function = Functions.table().get(name);
    if (function == null) {
      throw new InputException(
          names.contains(word)
              ? quote(word) + " is not a function; write " + word + "*(...) for a product"
              : "unknown function "
                  + quote(word)
                  + Suggestions.hint(word, Functions.table().keySet()));
    }
    enter(token, name, function);
    postfix.openCall(function);
  }

  private void symbol(Token token) {
    switch (token.text()) {
      case "(", "[" -> {
        expectOperand(token);
        enter(token, "", null);
        postfix.openBracket();
      }
      case ")", "]" -> leave(token);
      case "," -> {
        expectOperator(token);
        if (open.isEmpty() || open.getFirst().function == null) {
          throw mistake("numbers take a decimal point, not", token);
        }
        open.getFirst().arguments++;
        postfix.endArgument();
        wantsOperand = true;
      }
      case "not" -> {
        if (!wantsOperand) {
          throw mistake("unexpected", token);
        }
        postfix.not();
      }
      case "=" -> throw mistake("a comparison is written ==; unexpected", token);
      default ->
          operator(Operator.of(token).orElseThrow(() -> mistake("unexpected", token)), token);
    }
  }

  private void operator(Operator operator, Token token) {
    if (wantsOperand && (operator == Operator.PLUS || operator == Operator.MINUS)) {
      postfix.sign(operator == Operator.MINUS);
      return;
    }
    expectOperator(token);
    postfix.operator(operator);
    wantsOperand = true;
  }

  private void enter(Token opener, String name, @Nullable Step function) {
    if (open.size() == Formula.MAX_DEPTH) {
      throw new InputException("brackets are nested deeper than the limit of " + Formula.MAX_DEPTH);
    }
    open.push(new Group(text.charAt(opener.end() - 1), name, function));
  }

  private void leave(Token closer) {
    expectOperator(closer);
    Group group = open.poll();
    if (group == null || !closer.is(group.closer)) {
      throw mistake("nothing is closed by", closer);
    }
    if (group.function != null && group.arguments != group.function.arity()) {
      String listed =
          group.function instanceof Step.Shape shape
              ? " (" + String.join(", ", shape.arguments()) + ")"
              : "";
      throw new InputException(
          "%s takes %s%s, not %s"
              .formatted(
                  group.name,
                  Numbers.count(group.function.arity(), "argument"),
                  listed,
                  group.arguments));
    }
    postfix.closeBracket();
  }

  private void expectOperand(Token token) {
    if (!wantsOperand) {
      throw mistake("an operator such as * is missing before", token);
    }
  }

  private void expectOperator(Token token) {
    if (wantsOperand) {
      throw mistake("a number or a name is missing before", token);
    }
  }

  private InputException mistake(String what, Token token) {
    String written = text.substring(token.start(), token.end());
    return new InputException(what + " " + quote(written) + " at character " + (token.start() + 1));
  }

  private List<Step> finish() {
    if (wantsOperand) {
      throw new InputException(postfix.isEmpty() ? "it is empty" : "it ends too early");
    }
    if (!open.isEmpty()) {
      throw new InputException("a closing " + quote(open.getFirst().closer) + " is missing");
    }
    return postfix.finish();
  }
}
