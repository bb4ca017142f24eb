package org.jiterate.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jiterate.formula.Operator.Precedence;

/** Splits the text of a well-formed formula into terms that add up to it. */
final class Terms {
  private Terms() {}

  /**
   * Returns the terms of the outermost sum, with their signs. A common factor, as in N*(a + b), is
   * multiplied in if the bracket is the only factor that varies.
   */
  static List<String> of(String text, Predicate<String> varies) {
    List<String> terms = ofSum(text);
    List<Token> tokens = outermost(text);
    if (terms.size() > 1 || isCondition(tokens)) {
      return terms;
    }
    for (int i = 0; i < tokens.size(); i++) {
      if (isBracketedFactor(tokens, i)) {
        String before = text.substring(0, tokens.get(i).end());
        String after = text.substring(tokens.get(i + 1).start());
        String inside = text.substring(before.length(), text.length() - after.length());
        if (varies.test(inside) && !varies.test(before + "1" + after)) {
          return ofSum(inside).stream().map(term -> before + term + after).toList();
        }
      }
    }
    return terms;
  }

  private static List<String> ofSum(String text) {
    List<Token> tokens = outermost(text);
    if (isCondition(tokens)) {
      return List.of(text);
    }
    List<String> terms = new ArrayList<>();
    int start = 0;
    for (int i = 1; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if ((token.is("+") || token.is("-")) && tokens.get(i - 1).endsOperand()) {
        terms.add(text.substring(start, token.start()).strip());
        start = token.is("+") ? token.end() : token.start();
      }
    }
    terms.add(text.substring(start).strip());
    return terms;
  }

  /** Returns the tokens outside all brackets, and the outermost brackets themselves. */
  private static List<Token> outermost(String text) {
    List<Token> outside = new ArrayList<>();
    int depth = 0;
    for (Token token : Token.allOf(text)) {
      depth -= token.closes() ? 1 : 0;
      if (depth == 0) {
        outside.add(token);
      }
      depth += token.opens() ? 1 : 0;
    }
    return outside;
  }

  private static boolean isCondition(List<Token> tokens) {
    return tokens.stream().anyMatch(Terms::makesACondition);
  }

  private static boolean makesACondition(Token token) {
    return token.is("not")
        || Operator.of(token).filter(op -> op.precedence.compareTo(Precedence.SUM) < 0).isPresent();
  }

  private static boolean isBracketedFactor(List<Token> tokens, int index) {
    Token token = tokens.get(index);
    return token.opens()
        && token.kind() != Token.Kind.CALL
        && (index == 0 || tokens.get(index - 1).is("*"))
        && (index + 2 == tokens.size() || !tokens.get(index + 2).is("^"));
  }
}
