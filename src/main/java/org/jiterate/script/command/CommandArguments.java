package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jiterate.script.parse.Fields;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Warnings;

/** The arguments of one command, taken in order. As in MINUIT, one that is missing is 0. */
final class CommandArguments {
  /** Words that old scripts put before the numbers, as in FIX PARAMETER 3. */
  private static final Pattern FILLER =
      Pattern.compile("(?i)PAR|PARAM(S|ETERS?)?|VALUES?|ERRORS?|DEF(INITION)?|NUMBERS?|NO\\.?");

  private static final Pattern WORD = Pattern.compile("[\\p{L}_-]*\\p{L}[\\p{L}_-]*[.:!]?");

  private final Deque<String> fields;
  private final CurrentFit fit;

  CommandArguments(String text, CurrentFit fit) {
    this.fields = new ArrayDeque<>(Fields.split(text));
    this.fit = fit;
  }

  /** For one of MINUIT's commands that takes parameters: drops the words that are not names. */
  CommandArguments withoutFillers() {
    while (!fields.isEmpty() && isFiller(fields.getFirst()) && !nextIsName()) {
      fields.removeFirst();
    }
    return this;
  }

  static boolean isFiller(String word) {
    return FILLER.matcher(word).matches();
  }

  /**
   * For a command that takes numbers only: drops the words before them, which MINUIT counts as part
   * of the command, and refuses text after them before anything is done.
   */
  CommandArguments numbersOnly() {
    while (!fields.isEmpty() && WORD.matcher(fields.getFirst()).matches()) {
      fields.removeFirst();
    }
    fields.forEach(CommandArguments::parse);
    return this;
  }

  /** Returns the value of a SET option, for which a word alone must not pass as 0. */
  double setting() {
    return fields.stream().anyMatch(Fields::isNumber) ? numbersOnly().number() : number();
  }

  boolean isEmpty() {
    return fields.isEmpty();
  }

  /** Returns whether nothing is left but zeros, which to MINUIT are missing arguments. */
  boolean holdsOnlyZeros() {
    return fields.stream().allMatch(field -> Fields.number(field).orElse(1) == 0);
  }

  boolean nextIsNumber() {
    return !fields.isEmpty() && Fields.isNumber(fields.getFirst());
  }

  private boolean nextIsName() {
    return !fit.numbersNamed(fields.getFirst()).isEmpty();
  }

  /** Takes the next field if it is this keyword, or three or more of its first letters. */
  boolean takes(String keyword) {
    String next = fields.isEmpty() ? "" : fields.getFirst();
    boolean matches = next.length() >= 3 && keyword.regionMatches(true, 0, next, 0, next.length());
    if (matches) {
      fields.removeFirst();
    }
    return matches;
  }

  /** Returns the next field without its quotes. */
  String word() {
    return Fields.unquoted(fields.removeFirst());
  }

  double number() {
    return fields.isEmpty() ? 0 : parse(fields.removeFirst());
  }

  /** Returns all that is left. */
  double[] numbers() {
    return fields.stream().mapToDouble(CommandArguments::parse).toArray();
  }

  /** Returns the next number if it is positive, and else the default. */
  double positive(double fallback) {
    double number = number();
    return number > 0 ? number : fallback;
  }

  /** Returns the next number's whole part if that is positive, and else the default. */
  int count(int fallback) {
    int count = (int) number();
    return count > 0 ? count : fallback;
  }

  /** As {@link #count}, refusing more than a limit. */
  int count(int fallback, int limit, String what) {
    int count = count(fallback);
    if (count > limit) {
      throw new Refusal("the limit is " + limit + " " + what);
    }
    return count;
  }

  /** Returns the number of the parameter that the next field names or numbers, or 0 for none. */
  int parameter() {
    if (fields.isEmpty()) {
      return 0;
    }
    if (nextIsNumber()) {
      String field = fields.getFirst();
      int number = (int) number();
      if (number != 0 && !fit.parameters().containsKey(number)) {
        throw new Refusal("there is no parameter " + field);
      }
      return number;
    }
    return fit.numberOf(word());
  }

  /** As {@link #parameter}, refusing one that is fixed or constant. */
  int variable() {
    int number = parameter();
    if (number != 0 && !fit.get(number).isVariable()) {
      throw new Refusal(fit.describe(number) + " is not variable");
    }
    return number;
  }

  /** Returns all the parameters listed. One that does not exist is skipped with a warning. */
  List<Integer> parameters(Warnings warnings) {
    List<Integer> numbers = new ArrayList<>();
    while (!fields.isEmpty()) {
      try {
        int number = parameter();
        if (number != 0) {
          numbers.add(number);
        }
      } catch (Refusal e) {
        warnings.skip(String.valueOf(e.getMessage()));
      }
    }
    return numbers;
  }

  /** Refuses text that is left over. Numbers that are left over are ignored, as in MINUIT. */
  void end() {
    fields.forEach(CommandArguments::parse);
  }

  private static double parse(String field) {
    return Fields.number(field)
        .orElseThrow(
            () ->
                Refusal.ofUnreadable(
                    "command cannot be interpreted: " + quote(field) + " is not a number"));
  }
}
