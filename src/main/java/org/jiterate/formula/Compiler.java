package org.jiterate.formula;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jspecify.annotations.Nullable;

/** Turns a formula into steps, or names its first mistake. */
final class Compiler {
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\h\\v]*+(?:(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdDqQ][-+]?\\d++)?)"
              + "|(?<word>[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_.']*+)(?<call>\\h*+[(\\[])?"
              + "|(?<quoted>\"[^\"]++\"|'[^']++'|`[^`]++`)"
              + "|(?<symbol>\\*\\*|.))");
  private static final Map<String, String> SPELLINGS =
      Map.of("**", "^", "−", "-", "×", "*", "·", "*");

  private final Names names;
  private final Postfix postfix = new Postfix();
  private final Deque<Group> open = new ArrayDeque<>();
  private boolean wantsOperand = true;

  /** An open bracket, with the name of the function that it belongs to. */
  private static final class Group {
    final String closer;
    final @Nullable String function;
    int arguments = 1;

    Group(String opener, @Nullable String function) {
      this.closer = opener.equals("(") ? ")" : "]";
      this.function = function;
    }
  }

  private Compiler(List<String> names) {
    this.names = new Names(names);
  }

  static List<Step> compile(String text, List<String> names) {
    Compiler compiler = new Compiler(names);
    Matcher token = TOKEN.matcher(text);
    for (int at = 0; token.region(at, text.length()).lookingAt(); at = token.end()) {
      compiler.take(token);
    }
    return compiler.finish();
  }

  private void take(Matcher token) {
    String symbol = token.group("symbol");
    String word = token.group("word");
    String quoted = token.group("quoted");
    if (symbol != null) {
      symbol(SPELLINGS.getOrDefault(symbol, symbol), token);
      return;
    }
    expectOperand(token);
    if (word != null && token.group("call") != null) {
      call(word, token.group().substring(token.group().length() - 1));
    } else if (word != null) {
      operand(names.resolve(word));
    } else if (quoted != null) {
      operand(names.resolve(quoted.substring(1, quoted.length() - 1)));
    } else {
      operand(
          new Step.Constant(
              FortranNumbers.parse(token.group("number"))
                  .orElseThrow(() -> mistake("too large a number:", token))));
    }
  }

  private void operand(Step step) {
    postfix.operand(step);
    wantsOperand = false;
  }

  private void call(String word, String opener) {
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
    enter(new Group(opener, name));
    postfix.openCall(function);
  }

  private void symbol(String symbol, Matcher token) {
    switch (symbol) {
      case "(", "[" -> {
        expectOperand(token);
        enter(new Group(symbol, null));
        postfix.openBracket();
      }
      case ")", "]" -> leave(symbol, token);
      case "+", "-", "*", "/", "^" -> operator(Arithmetic.of(symbol), token);
      case "," -> {
        expectOperator(token);
        if (open.isEmpty() || open.getFirst().function == null) {
          throw mistake("numbers take a decimal point, not", token);
        }
        open.getFirst().arguments++;
        postfix.endArgument();
        wantsOperand = true;
      }
      default -> throw mistake("unexpected", token);
    }
  }

  private void operator(Arithmetic operator, Matcher token) {
    if (wantsOperand && (operator == Arithmetic.PLUS || operator == Arithmetic.MINUS)) {
      postfix.sign(operator == Arithmetic.MINUS);
      return;
    }
    expectOperator(token);
    postfix.operator(operator);
    wantsOperand = true;
  }

  private void enter(Group group) {
    if (open.size() == Formula.MAX_DEPTH) {
      throw new InputException("brackets are nested deeper than the limit of " + Formula.MAX_DEPTH);
    }
    open.push(group);
  }

  private void leave(String closer, Matcher token) {
    expectOperator(token);
    Group group = open.poll();
    if (group == null || !group.closer.equals(closer)) {
      throw mistake("nothing is closed by", token);
    }
    if (group.function != null) {
      int wanted = Functions.table().get(group.function) instanceof Step.Unary ? 1 : 2;
      if (group.arguments != wanted) {
        String arguments = wanted == 1 ? "1 argument" : "2 arguments";
        throw new InputException(
            group.function + " takes " + arguments + ", not " + group.arguments);
      }
    }
    postfix.closeBracket();
  }

  private void expectOperand(Matcher token) {
    if (!wantsOperand) {
      throw mistake("an operator such as * is missing before", token);
    }
  }

  private void expectOperator(Matcher token) {
    if (wantsOperand) {
      throw mistake("a number or a name is missing before", token);
    }
  }

  private static InputException mistake(String what, Matcher token) {
    String text = token.group().strip();
    int position = token.end() - text.length() + 1;
    return new InputException(what + " " + quote(text) + " at character " + position);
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
