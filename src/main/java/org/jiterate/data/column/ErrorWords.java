package org.jiterate.data.column;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the name of a column of errors, such as yerr_up, into words that have a meaning. */
final class ErrorWords {
  /** The meanings of the parts of a name, with their spellings. */
  enum Word {
    ERROR(
        "err errs error errors unc uncert uncertainty uncertainties sd se sem std stdev deviation"
            + " fehler unsicherheit erreur incertitude errore incertezza"),
    /** An error, or a cross section. */
    SIGMA("sigma sigmas sig σ"),
    /** The d of dy, which may also be a difference. */
    PREFIX(""),
    STAT("stat statistical"),
    SYS("sys syst systematic systematics"),
    TOTAL("tot total"),
    UP("up upper plus pos high hi"),
    DOWN("down dn lower minus neg low lo"),
    RELATIVE("rel relative frac fractional"),
    PERCENT("pct percent"),
    OF_X(""),
    OF_Y(""),
    /** One of several, as in err1 and err2. */
    NUMBERED(""),
    /** One of a pair whose names end in " +" and " -", as in HEPData. */
    SIGNED(""),
    /** Perhaps an error, of something that the table does not have. */
    DOUBTFUL(""),
    FILLER("standard dev bar bars abs absolute of on in meas measurement exp experimental mean");

    private final String spellings;

    Word(String spellings) {
      this.spellings = spellings;
    }
  }

  private static final int LONGEST_KEY = 60;
  private static final Map<String, Word> VOCABULARY = vocabulary();
  private static final List<String> PREFIXES = List.of("d", "e", "s", "u", "δ", "delta");
  private static final Pattern SIGN = Pattern.compile("(?<!\\+/) ?([-+−])$|^([-+−])(?!/-)");
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private ErrorWords() {}

  private static Map<String, Word> vocabulary() {
    Map<String, Word> words = new HashMap<>();
    for (Word word : Word.values()) {
      for (String spelling : word.spellings.split(" ", -1)) {
        words.put(spelling, word);
      }
    }
    return words;
  }

  static String withoutSign(String name) {
    return SIGN.matcher(name).replaceFirst("");
  }

  /** Returns the words of a key that holds the subject and nothing unknown. */
  static Optional<Set<Word>> parse(String key, String subject) {
    if (key.length() > LONGEST_KEY) {
      return Optional.empty();
    }
    if (subject.isEmpty()) {
      return split(key.replaceFirst("^1(?=sig|σ)", ""));
    }
    for (int at = key.indexOf(subject); at >= 0; at = key.indexOf(subject, at + 1)) {
      String before = key.substring(0, at);
      String after = key.substring(at + subject.length());
      boolean prefixed = PREFIXES.contains(before);
      // ROOT calls the two sides eyl and eyh.
      String rest = prefixed && subject.matches("[xy]") ? sideInFull(after) : after;
      Optional<Set<Word>> first = prefixed ? Optional.of(EnumSet.of(Word.PREFIX)) : split(before);
      Optional<Set<Word>> second = split(rest);
      if (first.isPresent() && second.isPresent() && !(before + after).matches("\\d*")) {
        first.get().addAll(second.get());
        return first;
      }
    }
    return Optional.empty();
  }

  private static String sideInFull(String letter) {
    return Map.of("l", "low", "h", "high", "m", "minus", "p", "plus").getOrDefault(letter, letter);
  }

  private static Optional<Set<Word>> split(String text) {
    if (text.matches("[1-9]?")) {
      return Optional.of(text.isEmpty() ? EnumSet.noneOf(Word.class) : EnumSet.of(Word.NUMBERED));
    }
    for (int end = text.length(); end > 0; end--) {
      Word word = VOCABULARY.get(text.substring(0, end));
      Optional<Set<Word>> rest = word == null ? Optional.empty() : split(text.substring(end));
      if (rest.isPresent()) {
        rest.get().add(word);
        return rest;
      }
    }
    return Optional.empty();
  }

  /** Returns the known ones among the separate words of a name. */
  static Set<Word> looseWords(String name) {
    Set<Word> words = EnumSet.noneOf(Word.class);
    for (String word : WORD_BREAK.split(name.replace("%", " pct "), -1)) {
      if (!word.isEmpty() && word.length() <= LONGEST_KEY) {
        split(Spellings.key(word)).ifPresent(words::addAll);
      }
    }
    side(name)
        .ifPresent(
            side -> {
              words.removeAll(Set.of(Word.UP, Word.DOWN));
              words.add(side);
            });
    return words;
  }

  static Optional<Word> side(String name) {
    for (String form : List.of(name, Spellings.withoutUnit(name))) {
      Matcher sign = SIGN.matcher(form);
      if (sign.find()) {
        return Optional.of(sign.group().contains("+") ? Word.UP : Word.DOWN);
      }
    }
    return Optional.empty();
  }

  static String key(String name) {
    return Spellings.key(name.replaceAll("±|\\+/-", "err").replace("%", "pct"));
  }
}
