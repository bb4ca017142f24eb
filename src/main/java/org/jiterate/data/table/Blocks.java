package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one of a file's tables. HEPData writes a block for each measured quantity, which
 * starts with qualifiers marked {@code #:} or with an empty line, and has its own header.
 */
final class Blocks {
  private static final int MOST_DESCRIBED = 8;
  private static final int MOST_LABELS = 50;
  private static final Pattern NUMBER_FIRST = Pattern.compile("[\\h\"]*+[-+−]?[.,]?\\d");
  private static final Pattern NUMBER_LAST = Pattern.compile(",[-+]?[\\d.][-+\\d.eE]*+%?,*+$");
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\t]");

  private final LineReader reader;
  private final @Nullable Integer chosen;

  /** The qualifiers and the header's names of the first blocks. */
  private final List<Set<String>> labels = new ArrayList<>(List.of(new LinkedHashSet<>()));

  private final List<String> qualifiers = new ArrayList<>();
  private String firstName = "";
  private int block = 1;
  private int lastLine;
  private boolean hasRows;
  private boolean hasQualifiers;

  Blocks(LineReader reader, @Nullable Integer chosen) {
    this.reader = reader;
    this.chosen = chosen;
  }

  /**
   * Returns the block's next line, or null at its end.
   *
   * @throws InputException if there is no such block, or if there are several and none is chosen
   */
  @Nullable Line next() {
    int wanted = chosen == null ? 1 : chosen;
    while (block <= wanted || chosen == null) {
      Line line = Line.read(reader);
      if (line == null) {
        checkChoice();
        return null;
      }
      follow(line);
      if (block == wanted && !isQualifier(line)) {
        return line;
      }
    }
    return null;
  }

  /** Returns whether a line has started as HEPData's qualifiers do. */
  boolean hasQualifiers() {
    return hasQualifiers;
  }

  private static boolean isQualifier(Line line) {
    return line.isComment() && line.text().startsWith(": ");
  }

  private void follow(Line line) {
    if (line.isComment()) {
      hasQualifiers |= isQualifier(line);
      if (isQualifier(line) && line.text().contains(",") && qualifiers.size() < MOST_LABELS) {
        qualifiers.add(line.text().substring(2).replaceAll(",+", " ").strip());
      }
      return;
    }
    if (isRow(line.text())) {
      hasRows = true;
    } else {
      followText(line);
    }
    lastLine = reader.lineNumber();
  }

  private boolean isRow(String text) {
    return NUMBER_FIRST.matcher(text).lookingAt()
        || (hasQualifiers && NUMBER_LAST.matcher(text).find());
  }

  private void followText(Line line) {
    boolean afterGap = line.number() > lastLine + 1;
    if (hasRows && !afterGap) {
      return;
    }
    List<String> cells = List.of(SEPARATOR.split(line.text(), MOST_LABELS));
    if (hasRows) {
      boolean sameVariable = !firstName.isEmpty() && cells.get(0).equals(firstName);
      if (cells.size() < 2 || (!sameVariable && qualifiers.isEmpty())) {
        return;
      }
      block++;
      hasRows = false;
      if (block <= MOST_DESCRIBED) {
        labels.add(new LinkedHashSet<>());
      }
    }
    firstName = cells.get(0);
    if (block <= MOST_DESCRIBED) {
      Set<String> own = labels.get(block - 1);
      own.clear();
      qualifiers.stream().filter(text -> !text.matches("[a-z_ ]+:.*")).forEach(own::add);
      own.addAll(cells);
    }
    qualifiers.clear();
  }

  private void checkChoice() {
    if (chosen != null && chosen > block) {
      throw new InputException(
          "--block %s: the blocks of %s are 1 to %s".formatted(chosen, reader.name(), block));
    }
    if (chosen == null && block > 1) {
      List<String> options = new ArrayList<>();
      for (Set<String> own : labels) {
        List<String> telling =
            own.stream()
                .filter(label -> !labels.stream().allMatch(other -> other.contains(label)))
                .toList();
        options.add(
            "--block "
                + (options.size() + 1)
                + (telling.isEmpty() ? "" : " for " + quote(String.join(", ", telling))));
      }
      throw new InputException(
          "%s holds %s tables; choose with %s%s"
              .formatted(
                  reader.name(),
                  block,
                  String.join(", or ", options),
                  block > labels.size() ? ", and so on" : ""));
    }
  }
}
