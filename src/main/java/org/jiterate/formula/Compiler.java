package org.jiterate.formula;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.operator.Operator;
import net.objecthunter.exp4j.shuntingyard.ShuntingYard;
import net.objecthunter.exp4j.tokenizer.FunctionToken;
import net.objecthunter.exp4j.tokenizer.OperatorToken;
import net.objecthunter.exp4j.tokenizer.Token;
import net.objecthunter.exp4j.tokenizer.VariableToken;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * Turns a formula into steps. exp4j orders them, but it knows neither Fortran's spellings nor every
 * name, and lets some mistakes pass. So it gets a checked copy, with a placeholder for each
 * operand.
 */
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
  private final StringBuilder checked = new StringBuilder();
  private final Map<String, Step> operands = new HashMap<>();
  private final Deque<Group> open = new ArrayDeque<>();
  private boolean wantsOperand = true;

  /** An open bracket, with the function that it belongs to. */
  private static final class Group {
    final String closer;
    final @Nullable Function function;
    int arguments = 1;

    Group(String opener, @Nullable Function function) {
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
    String placeholder = "v" + operands.size() + "_";
    operands.put(placeholder, step);
    checked.append(placeholder).append(' ');
    wantsOperand = false;
  }

  private void call(String word, String opener) {
    Function function = Functions.table().get(word.toLowerCase(Locale.ROOT));
    if (function == null) {
      throw new InputException(
          names.contains(word)
              ? quote(word) + " is not a function; write " + word + "*(...) for a product"
              : "unknown function "
                  + quote(word)
                  + Suggestions.hint(word, Functions.table().keySet()));
    }
    checked.append(function.getName());
    enter(new Group(opener, function));
  }

  private void symbol(String symbol, Matcher token) {
    switch (symbol) {
      case "(", "[" -> {
        expectOperand(token);
        enter(new Group(symbol, null));
      }
      case ")", "]" -> leave(symbol, token);
      case "+", "-" -> operator(symbol);
      case "*", "/", "^" -> {
        expectOperator(token);
        operator(symbol);
      }
      case "," -> {
        expectOperator(token);
        if (open.isEmpty() || open.getFirst().function == null) {
          throw mistake("numbers take a decimal point, not", token);
        }
        open.getFirst().arguments++;
        operator(symbol);
      }
      default -> throw mistake("unexpected", token);
    }
  }

  private void operator(String symbol) {
    checked.append(symbol).append(' ');
    wantsOperand = true;
  }

  private void enter(Group group) {
    if (open.size() == Formula.MAX_DEPTH) {
      throw new InputException("brackets are nested deeper than the limit of " + Formula.MAX_DEPTH);
    }
    open.push(group);
    checked.append("( ");
  }

  private void leave(String closer, Matcher token) {
    expectOperator(token);
    Group group = open.poll();
    if (group == null || !group.closer.equals(closer)) {
      throw mistake("nothing is closed by", token);
    }
    Function function = group.function;
    if (function != null && function.getNumArguments() != group.arguments) {
      String wanted = function.getNumArguments() == 1 ? "1 argument" : "2 arguments";
      throw new InputException(
          function.getName() + " takes " + wanted + ", not " + group.arguments);
    }
    checked.append(") ");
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
      throw new InputException(checked.isEmpty() ? "it is empty" : "it ends too early");
    }
    if (!open.isEmpty()) {
      throw new InputException("a closing " + quote(open.getFirst().closer) + " is missing");
    }
    List<Step> steps = new ArrayList<>();
    for (Token token :
        ShuntingYard.convertToRPN(
            checked.toString().strip(), Functions.table(), Map.of(), operands.keySet(), false)) {
      steps.add(step(token));
    }
    return steps;
  }

  private Step step(Token token) {
    if (token instanceof VariableToken variable) {
      return Objects.requireNonNull(operands.get(variable.getName()));
    }
    if (token instanceof FunctionToken call) {
      return call.getFunction() instanceof Functions.Unary unary
          ? new Step.Unary(unary.operation)
          : new Step.Binary(((Functions.Binary) call.getFunction()).operation);
    }
    Operator operator = ((OperatorToken) token).getOperator();
    if (operator.getNumOperands() == 2) {
      return new Step.Binary(Arithmetic.of(operator.getSymbol()));
    }
    return new Step.Unary(operator.getSymbol().equals("-") ? x -> -x : x -> x);
  }
}
