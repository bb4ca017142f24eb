package org.jiterate.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word, number or sign of a formula.
 *
 * @param kind what it is
 * @param text the name without quotes or bracket, or the symbol in its usual spelling
 * @param start where it starts in the formula
 * @param end where it ends; a call ends with its opening bracket
 */
record Token(Kind kind, String text, int start, int end) {
  enum Kind {
    NUMBER,
    NAME,
    QUOTED,
    CALL,
    SYMBOL
  }

  private static final Pattern NEXT =
      Pattern.compile(
          "[\\h\\v]*+(?<token>(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdDqQ][-+]?\\d++)?)"
              + "|(?<word>[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_.']*+)(?<call>\\h*+[(\\[])?"
              + "|(?<quoted>\"[^\"]++\"|'[^']++'|`[^`]++`)"
              + "|\\*\\*|[<>=!]=|&&|\\|\\||.)");
  private static final Pattern OPERAND = Pattern.compile("[\\h\\v]*+[\\p{L}\\d_.(\\[\"'`]");
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "**", "^", "−", "-", "×", "*", "·", "*", "≤", "<=", "≥", ">=", "≠", "!=", "&&", "and",
          "||", "or", "!", "not");

  /** Splits any text; the compiler finds the mistakes. */
  static List<Token> allOf(String formula) {
    List<Token> tokens = new ArrayList<>();
    Matcher match = NEXT.matcher(formula);
    int at = 0;
    boolean afterOperand = false;
    while (match.region(at, formula.length()).lookingAt()) {
      Token token = match.group("word") == null ? other(match) : word(formula, match, afterOperand);
      tokens.add(token);
      at = token.end;
      afterOperand = token.endsOperand();
    }
    return tokens;
  }

  /** And, or and not are operators only where no name could stand, so they remain good names. */
  private static Token word(String formula, Matcher match, boolean afterOperand) {
    String word = match.group("word");
    String lowerCase = word.toLowerCase(Locale.ROOT);
    int start = match.start("word");
    int end = match.end("word");
    boolean joins = afterOperand && (lowerCase.equals("and") || lowerCase.equals("or"));
    boolean negates =
        lowerCase.equals("not")
            && OPERAND.matcher(formula).region(end, formula.length()).lookingAt();
    if (joins || negates) {
      return new Token(Kind.SYMBOL, lowerCase, start, end);
    }
    return new Token(match.group("call") == null ? Kind.NAME : Kind.CALL, word, start, match.end());
  }

  private static Token other(Matcher match) {
    String text = match.group("token");
    int start = match.start("token");
    if (match.group("number") != null) {
      return new Token(Kind.NUMBER, text, start, match.end());
    }
    if (match.group("quoted") != null) {
      return new Token(Kind.QUOTED, text.substring(1, text.length() - 1), start, match.end());
    }
    return new Token(Kind.SYMBOL, SPELLINGS.getOrDefault(text, text), start, match.end());
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean opens() {
    return kind == Kind.CALL || is("(") || is("[");
  }

  boolean closes() {
    return is(")") || is("]");
  }

  boolean endsOperand() {
    return closes() || (kind != Kind.SYMBOL && kind != Kind.CALL);
  }
}
