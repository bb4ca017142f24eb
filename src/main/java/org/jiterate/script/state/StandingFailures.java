package org.jiterate.script.state;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The failures still standing, by subject: a later success on the same subject makes one good. */
public final class StandingFailures {
  public static final String MINIMUM = "minimum";
  public static final String ERRORS = "errors";
  public static final String SIMPLEX = "simplex";

  private final Map<String, String> standing = new LinkedHashMap<>();
  private final List<String> ofEarlierBlocks = new ArrayList<>();

  void add(String subject, String message) {
    standing.put(subject, message);
  }

  /** Returns whether a failure on this subject stands. */
  public boolean has(String subject) {
    return standing.containsKey(subject);
  }

  /** Withdraws the failure on this subject. */
  public void makeGood(String subject) {
    standing.remove(subject);
  }

  /** Takes note of a minimum with good errors. */
  public void makeFitGood() {
    standing.keySet().removeAll(List.of(MINIMUM, ERRORS, SIMPLEX));
  }

  /** The next data block is another fit, and cannot make this one's failures good. */
  public void closeBlock() {
    ofEarlierBlocks.addAll(standing.values());
    standing.clear();
  }

  /** Forgets the failures of the data blocks that have been closed. */
  public void forgetEarlierBlocks() {
    ofEarlierBlocks.clear();
  }

  /** Forgets every failure. */
  public void forgetAll() {
    standing.clear();
    ofEarlierBlocks.clear();
  }

  /** Returns the messages, those of earlier data blocks first. */
  public List<String> list() {
    List<String> all = new ArrayList<>(ofEarlierBlocks);
    all.addAll(standing.values());
    return List.copyOf(all);
  }
}
