package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Text that is passed over in one part of a file, for the note that says so. */
final class SkippedLines {
  private final String where;
  private @Nullable Line first;
  private int last;

  SkippedLines(String where) {
    this.where = where;
  }

  /** Takes a line. A comment is meant to be passed over, so it needs no note. */
  void add(Line line) {
    if (line.isContent()) {
      first = first == null ? line : first;
      last = line.number();
    }
  }

  void clear() {
    first = null;
  }

  Optional<String> note() {
    if (first == null) {
      return Optional.empty();
    }
    String text = quote(first.text().strip().replaceAll("\\p{Cc}", " "));
    return Optional.of(
        first.number() == last
            ? "Skipped line %s %s: %s.".formatted(last, where, text)
            : "Skipped lines %s to %s %s.".formatted(first.number(), last, where));
  }
}
