package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;

/** The fields of a line {@code ? NAME field…}, taken in order. One blank stands before each. */
final class RequestFields {
  private final String line;
  private final String name;
  private int at = 2;

  RequestFields(String line) {
    if (!line.startsWith("? ")) {
      throw new ProtocolViolation("wrote " + quote(line) + " in place of a request");
    }
    this.line = line;
    name = word();
  }

  String name() {
    return name;
  }

  boolean hasMore() {
    return at < line.length();
  }

  String word() {
    int start = Math.min(at, line.length());
    int blank = line.indexOf(' ', start);
    int end = blank < 0 ? line.length() : blank;
    at = end + 1;
    return line.substring(start, end);
  }

  double number() {
    return WorkerNumbers.number(word());
  }

  int integer() {
    return WorkerNumbers.integer(word());
  }

  /** Takes a 1 for true, or a 0 for false. */
  boolean truth() {
    return integer() != 0;
  }

  List<Double> numbers(int count) {
    List<Double> numbers = new ArrayList<>();
    while (numbers.size() < count) {
      numbers.add(number());
    }
    return numbers;
  }

  /** Returns the rest of the line, with its blanks. */
  String rest() {
    return hasMore() ? line.substring(at) : "";
  }
}
