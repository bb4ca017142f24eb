package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.io.LineReader;
import org.jspecify.annotations.Nullable;

/** The lines of a file that have not been taken yet. Only so many are ever held in memory. */
final class Lookahead {
  private static final int MOST_LINES = 2_000;
  private static final int MOST_CHARACTERS = 4 << 20;
  private static final int LINES_OF_A_LONG_TITLE = 5;

  private final LineReader reader;
  private final List<Line> held = new ArrayList<>();
  private long characters;
  private boolean hasEnded;
  private boolean hasQualifiers;

  Lookahead(LineReader reader) {
    this.reader = reader;
  }

  /** Returns the line so many ahead; null if the file ends first, or if it is out of sight. */
  @Nullable Line peek(int ahead) {
    while (held.size() <= ahead && readLine()) {
      if (held.get(held.size() - 1).isMetadata("description")) {
        passOverDescription();
      }
    }
    return ahead < held.size() ? held.get(ahead) : null;
  }

  /** Returns a line that has been peeked at. */
  Line get(int place) {
    return held.get(place);
  }

  /** Returns lines that have been peeked at, from one place up to another. */
  List<Line> between(int from, int to) {
    return List.copyOf(held.subList(from, to));
  }

  /** Returns the first place, from this one on, that holds no comment. */
  int afterComments(int from) {
    int place = from;
    for (Line line = peek(place); line != null && line.isComment(); line = peek(place)) {
      place++;
    }
    return place;
  }

  /** Returns whether an empty line precedes any of the lines at these places, ends included. */
  boolean hasGap(int from, int to) {
    for (int place = from; place <= to; place++) {
      if (held.get(place).afterGap()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether the comments from one place up to a row are a title that is set apart: by an
   * empty line, or by being as long as a file's own heading.
   */
  boolean hasNewTitle(int from, int row) {
    if (from == row) {
      return false;
    }
    List<Line> comments = between(from, row);
    return comments.stream().filter(Line::hasWords).count() >= LINES_OF_A_LONG_TITLE
        || (hasGap(from, row) && comments.stream().anyMatch(Line::mayBeATitle));
  }

  /** Returns how many lines have been peeked at. */
  int seen() {
    return held.size();
  }

  /** Takes the next lines, which must have been peeked at. */
  void drop(int count) {
    for (int i = 0; i < count; i++) {
      characters -= held.get(i).text().length();
    }
    held.subList(0, count).clear();
  }

  /** Returns whether the end of the file has been seen. */
  boolean hasEnded() {
    return hasEnded;
  }

  /** Returns whether a line has started as HEPData's qualifiers do. */
  boolean hasQualifiers() {
    return hasQualifiers;
  }

  private boolean readLine() {
    if (hasEnded || held.size() >= MOST_LINES || characters >= MOST_CHARACTERS) {
      return false;
    }
    Line line = Line.read(reader);
    if (line == null) {
      hasEnded = true;
      return false;
    }
    held.add(line);
    characters += line.text().length();
    hasQualifiers |= line.isQualifier();
    return true;
  }

  /** HEPData marks only the first line of a description, and names the data file after its last. */
  private void passOverDescription() {
    int second = held.size();
    while (readLine()) {
      int last = held.size() - 1;
      if (held.get(last).isQualifier()) {
        if (held.get(last).isMetadata("data_file")) {
          held.subList(second, last).replaceAll(Line::asComment);
        }
        return;
      }
    }
  }
}
