package org.jiterate.formula;

import static org.jiterate.io.InputException.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;

/** Gives the words of one formula their meaning. */
final class Names {
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "Pi", Math.PI, "PI", Math.PI, "π", Math.PI, "e", Math.E);
  private static final int MOST_NAMES_LISTED = 12;

  private final List<String> known;
  private final Map<Integer, String> spellings = new HashMap<>();

  Names(List<String> known) {
    this.known = known;
  }

  boolean contains(String word) {
    return known.contains(word);
  }

  /** Takes the user's name, or else a constant, or else the one name that differs only in case. */
  Step resolve(String word) {
    int index = known.indexOf(word);
    if (index != known.lastIndexOf(word)) {
      throw new InputException("the name " + quote(word) + " has two meanings");
    }
    Double constant = CONSTANTS.get(word);
    if (index < 0 && constant != null) {
      return new Step.Constant(constant);
    }
    if (index < 0) {
      int[] similar =
          IntStream.range(0, known.size())
              .filter(i -> known.get(i).equalsIgnoreCase(word))
              .toArray();
      if (similar.length != 1) {
        throw unknown(word);
      }
      index = similar[0];
    }
    // Whoever writes both A and a means two things, and has defined only one.
    String earlier = spellings.putIfAbsent(index, word);
    if (earlier != null && !earlier.equals(word)) {
      throw unknown(contains(word) ? earlier : word);
    }
    return new Step.Variable(index);
  }

  private InputException unknown(String word) {
    if (Functions.table().containsKey(word.toLowerCase(Locale.ROOT))) {
      return new InputException("the function " + quote(word) + " needs parentheses");
    }
    List<String> listed = known.stream().filter(name -> !name.isEmpty()).toList();
    String list =
        listed.isEmpty() || listed.size() > MOST_NAMES_LISTED
            ? ""
            : " (known: " + String.join(", ", listed) + ")";
    return new InputException(
        "unknown name " + quote(word) + list + Suggestions.hint(word, listed));
  }
}
