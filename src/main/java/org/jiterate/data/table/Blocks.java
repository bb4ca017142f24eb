package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jiterate.io.InputException;

/** Counts the tables of a file, and words the question that asks for one of them. */
final class Blocks {
  private static final int MOST_DESCRIBED = 8;
  private static final int LINES_OF_A_TITLE = 3;

  private final String source;
  private final List<Layout> described = new ArrayList<>();
  private int count;
  private boolean canAllJoin = true;

  Blocks(String source) {
    this.source = source;
  }

  void add(Layout block) {
    if (++count <= MOST_DESCRIBED) {
      described.add(block);
    }
    canAllJoin &= block.canJoin(first());
  }

  int count() {
    return count;
  }

  Layout first() {
    return described.get(0);
  }

  InputException noSuchBlock(int chosen) {
    return new InputException(
        "--block %s: the blocks of %s are 1 to %s".formatted(chosen, source, count));
  }

  /** Asks which table is meant; or, if no empty line parts the first two, names the text there. */
  InputException question() {
    List<List<String>> labels = described.stream().map(Blocks::labels).toList();
    List<String> options = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      List<String> telling =
          labels.get(i).stream()
              .filter(label -> !labels.stream().allMatch(other -> other.contains(label)))
              .toList();
      String which =
          telling.isEmpty()
              ? "from line " + described.get(i).firstWholeRow()
              : "for " + quote(String.join(", ", telling));
      options.add("--block " + (i + 1) + " " + which);
    }
    // HEPData's blocks are different quantities, whatever their columns are called.
    boolean isHepData = described.get(1).above().stream().anyMatch(Line::isQualifier);
    String choices =
        String.join(", or ", options)
            + (count > labels.size() ? ", and so on" : "")
            + (canAllJoin && !isHepData ? ", or --join-blocks for all rows" : "");
    List<Line> between = described.get(1).above();
    if (between.size() == 1 && between.get(0).isContent() && !between.get(0).afterGap()) {
      return InputException.at(
          source,
          between.get(0).number(),
          quote(between.get(0).text().strip())
              + " is text among the data; start it with #, or choose with "
              + choices);
    }
    return new InputException(
        "%s holds %s tables; choose with %s".formatted(source, count, choices));
  }

  /** Returns what may tell a block from the others: its qualifiers, or title, and its names. */
  private static List<String> labels(Layout block) {
    int header =
        block.header().filter(found -> !found.isComment()).map(h -> h.line().number()).orElse(0);
    List<Line> qualifiers =
        block.above().stream().filter(line -> line.isQualifier() && !line.isMetadata()).toList();
    List<Line> text =
        block.above().stream()
            .filter(line -> line.hasLetters() && !line.isQualifier() && line.number() != header)
            .toList();
    Stream<String> titles =
        qualifiers.isEmpty()
            ? text.stream().skip(Math.max(0, text.size() - LINES_OF_A_TITLE)).map(Line::text)
            : qualifiers.stream().map(line -> line.text().substring(1));
    return Stream.concat(
            titles.map(title -> title.replaceAll("[,;\\h]+", " ").strip()),
            header == 0 ? Stream.empty() : block.names().stream())
        .filter(label -> !label.isEmpty())
        .distinct()
        .toList();
  }
}
