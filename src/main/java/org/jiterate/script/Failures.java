package org.jiterate.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The failures still standing, by subject: a later success on the same subject makes one good. */
final class Failures {
  static final String MINIMUM = "minimum";
  static final String ERRORS = "errors";
  static final String SIMPLEX = "simplex";

  private final Map<String, String> standing = new LinkedHashMap<>();
  private final List<String> ofEarlierBlocks = new ArrayList<>();

  void add(String subject, String message) {
    standing.put(subject, message);
  }

  boolean has(String subject) {
    return standing.containsKey(subject);
  }

  void makeGood(String subject) {
    standing.remove(subject);
  }

  /** Takes note of a minimum with good errors. */
  void makeFitGood() {
    standing.keySet().removeAll(List.of(MINIMUM, ERRORS, SIMPLEX));
  }

  /** The next data block is another fit, and cannot make this one's failures good. */
  void closeBlock() {
    ofEarlierBlocks.addAll(standing.values());
    standing.clear();
  }

  void forgetEarlierBlocks() {
    ofEarlierBlocks.clear();
  }

  List<String> list() {
    List<String> all = new ArrayList<>(ofEarlierBlocks);
    all.addAll(standing.values());
    return List.copyOf(all);
  }
}
