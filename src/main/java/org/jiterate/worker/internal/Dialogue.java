package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.worker.internal.WorkerNumbers.integer;
import static org.jiterate.worker.internal.WorkerNumbers.number;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jiterate.Term;
import org.jspecify.annotations.Nullable;

/** What one worker's lines mean. docs/workers.md has the protocol. */
final class Dialogue {
  static final int VERSION_FOR_WORKERS = 1;

  /** The version in which the program is the master, and has started us. */
  static final int VERSION_FOR_PROGRAMS = 2;

  /** Stands before every line of the protocol, for a worker whose printing may look like one. */
  private static final String MARK = "#jiterate#";

  /** Printing that starts like a message: ====, ==&gt; text, =-=-=, = Title =, or ????. */
  private static final Pattern BANNER = Pattern.compile("(?s)=(?:>.*|.*=.*)|\\?\\?.*");

  /** Of terms and of observables in one call, so that a flood of them cannot exhaust us. */
  private static final int MOST_REPORTS = 10_000;

  private static final int LONGEST_NAME = 1000;

  /** What a worker may declare with its version. */
  enum Feature {
    GRADIENT,
    GRADIENT_ON_REQUEST,
    RETURN,
    MARKED,
    GOODBYE
  }

  private volatile @Nullable Set<Feature> features;
  private boolean answersInColumnOne;
  private final int version;

  Dialogue(int version) {
    this.version = version;
  }

  /**
   * Returns whether the worker has named a version, and so may use more than the plain protocol.
   */
  boolean isExtended() {
    return features != null;
  }

  boolean has(Feature feature) {
    Set<Feature> declared = features;
    return declared != null && declared.contains(feature);
  }

  /** Returns where in a line the protocol's part starts, or −1 if it is all printing. */
  int messageStart(String line) {
    if (has(Feature.MARKED)) {
      return line.lastIndexOf(MARK);
    }
    if (BANNER.matcher(line).matches()) {
      return -1;
    }
    if (line.startsWith("=") || line.startsWith("?")) {
      answersInColumnOne |= line.startsWith("=");
      return 0;
    }
    // Fortran's PRINT * puts a blank first.
    boolean listDirected =
        !answersInColumnOne && line.startsWith(" =") && WorkerNumbers.areNumbers(line.substring(2));
    return listDirected ? 0 : -1;
  }

  /** Returns whether a line reports a term or an observable of the present call. */
  static boolean isReport(String line) {
    return line.startsWith("? TERM ") || line.startsWith("? OBSERVABLE ");
  }

  /** Returns a message from its = or ? on. */
  static String bare(String message) {
    return message.startsWith(MARK) ? message.substring(MARK.length()) : message.stripLeading();
  }

  /** Returns the numbers of the line that ends a call. */
  double[] answer(String line, Exchange call) {
    String text = line.substring(1);
    String[] words = WorkerNumbers.words(text, 0);
    boolean withGradient =
        call.flag == Exchange.GRADIENT
            && (has(Feature.GRADIENT) || has(Feature.GRADIENT_ON_REQUEST));
    int wanted = withGradient ? 1 + call.point.length : 1;
    if (words.length != wanted || !WorkerNumbers.areNumbers(text)) {
      throw new ProtocolViolation(
          "answered %s in place of '= ' and %s"
              .formatted(
                  quote(line),
                  withGradient
                      ? "FCN with its " + call.point.length + " derivatives"
                      : "a number"));
    }
    return Arrays.stream(words).mapToDouble(WorkerNumbers::number).toArray();
  }

  /** Takes a line that starts with ?, and returns the reply, which is empty if none is due. */
  String take(String line, @Nullable Exchange call) {
    String[] parts = WorkerNumbers.words(line.substring(1), 2);
    String rest = parts.length > 1 ? parts[1] : "";
    if (parts[0].equals("PROTOCOL")) {
      declare(WorkerNumbers.words(rest, 0));
      return "";
    }
    if (!isExtended()) {
      throw new ProtocolViolation(
          "wrote %s, but its first line that starts with ? must be '? PROTOCOL %s'"
              .formatted(quote(line), version));
    }
    if (call == null) {
      throw new ProtocolViolation("wrote " + quote(line));
    }
    switch (parts[0]) {
      case "TERM" -> addTerm(call, fields(line, rest, 3));
      case "OBSERVABLE" -> addObservable(call, fields(line, rest, 2));
      case "READ" -> takeCards(call, integer(rest));
      default -> {
        return FitQuestions.answer(parts[0], rest, call.context);
      }
    }
    return "";
  }

  private void declare(String[] words) {
    if (integer(words[0]) != version) {
      throw new ProtocolViolation(
          "speaks version %s of the protocol, where this release expects version %s"
              .formatted(words[0], version));
    }
    Set<Feature> declared = EnumSet.noneOf(Feature.class);
    for (String word : Arrays.copyOfRange(words, 1, words.length)) {
      declared.add(
          Arrays.stream(Feature.values())
              .filter(feature -> feature.name().equals(word))
              .findFirst()
              .orElseThrow(() -> new ProtocolViolation("declared the unknown " + quote(word))));
    }
    features = declared;
  }

  /** Returns so many fields, of which the last is a name. */
  private static String[] fields(String line, String rest, int count) {
    String[] fields = WorkerNumbers.words(rest, count);
    if (fields.length < count || fields[count - 1].length() > LONGEST_NAME) {
      throw new ProtocolViolation(
          "wrote %s, which must end with a name of at most %s characters"
              .formatted(quote(line), LONGEST_NAME));
    }
    return fields;
  }

  private static void addTerm(Exchange call, String[] fields) {
    int points = integer(fields[1]);
    if (points < 0) {
      throw new ProtocolViolation("gave the term " + quote(fields[2]) + " " + points + " points");
    }
    call.terms.put(new Term(fields[2], points), number(fields[0]));
    requireFew(call.terms.size(), "terms");
  }

  private static void addObservable(Exchange call, String[] fields) {
    call.observables.put(fields[1], number(fields[0]));
    requireFew(call.observables.size(), "observables");
  }

  private static void requireFew(int count, String what) {
    if (count > MOST_REPORTS) {
      throw new ProtocolViolation("reported more than the limit of " + MOST_REPORTS + " " + what);
    }
  }

  private static void takeCards(Exchange call, int count) {
    int offered = call.context.cards().size();
    if (count < 0 || count > offered) {
      throw new ProtocolViolation("claimed to have read " + count + " of " + offered + " cards");
    }
    call.context.takeCards(count);
  }
}
