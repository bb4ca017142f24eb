package org.jiterate.data.table;

import java.util.List;
import java.util.Optional;

/**
 * Lines that follow each other and hold numbers in the same manner: a table, or stray numbers in
 * the text around one.
 *
 * @param start the place of its first line among the lines ahead
 * @param end the place after its last
 * @param shapes the shapes that suit its lines, the best first
 * @param rows about how many of its lines have the commonest shape
 * @param weight how much it looks like a table; for one of plain numbers, its rows but one
 */
record Run(int start, int end, List<Shape> shapes, long rows, double weight) {
  /** No table weighs more than this, so that a long one does not make a short one look stray. */
  static final double FULL_WEIGHT = 50;

  /** A run that weighs less than this share of a table beside it is no table. */
  private static final double COMPARABLE = 1.0 / 3;

  private static final int VOTING_LINES = 20;

  /** What a line counts for that is mostly words, or has no other of its shape beside it. */
  private static final double DOUBTFUL_LINE = 0.01;

  /** What a line counts for that starts with a label, as those of a preamble often do. */
  private static final double LABELLED_LINE = 0.1;

  /** What a setting such as "gain = 5" counts for; they can far outnumber the rows of data. */
  private static final double SETTING_LINE = 0.0002;

  private enum Manner {
    NUMBERS,
    SETTING,
    TEXT;

    static Manner of(Line line) {
      List<String> firstTwo = line.isComment() ? List.of() : line.words().limit(2).toList();
      // Further to the right, a percentage may as well be part of a name.
      if (firstTwo.isEmpty()
          || !(Cells.isPercentage(firstTwo.get(0)) || line.words().anyMatch(Cells::isNumber))) {
        return TEXT;
      }
      boolean hasOneAmongWords =
          line.words().filter(Manner::standsForANumber).limit(2).count() < firstTwo.size();
      return hasOneAmongWords ? SETTING : NUMBERS;
    }

    private static boolean standsForANumber(String word) {
      return Cells.isValue(word) || Cells.isPercentage(word) || word.equals("-");
    }
  }

  /** Returns whether it is a table too, beside one of this weight, and not stray numbers. */
  boolean isComparableTo(double weightOfTable) {
    boolean isLong = rows >= FULL_WEIGHT && shapes.get(0).numbers().cardinality() > 1;
    return isLong || weight >= COMPARABLE * weightOfTable;
  }

  /** Returns the first run at or after a place, if one is in sight. */
  static Optional<Run> next(Lookahead lines, int from, List<Separator> separators) {
    int start = from;
    for (Line line = lines.peek(start); line != null; line = lines.peek(start)) {
      Manner manner = Manner.of(line);
      int end = manner == Manner.TEXT ? start + 1 : end(lines, start, manner);
      if (manner != Manner.TEXT) {
        List<Line> all = lines.between(start, end).stream().filter(Line::isContent).toList();
        List<Line> voters = all.subList(Math.max(0, all.size() - VOTING_LINES), all.size());
        Shape.Vote vote = Shape.vote(voters, separators);
        if (!vote.shapes().isEmpty()) {
          long rows = Math.round(vote.share() * all.size());
          double ofALine = manner == Manner.SETTING ? SETTING_LINE : weightOf(vote.shapes().get(0));
          double weight = Math.min(FULL_WEIGHT, ofALine * (rows - 1 + DOUBTFUL_LINE));
          return Optional.of(new Run(start, end, vote.shapes(), rows, weight));
        }
      }
      start = end;
    }
    return Optional.empty();
  }

  private static double weightOf(Shape shape) {
    // Sentences have spaces too, so with that separator a row must be mostly numbers.
    boolean isSentence =
        shape.separator() == Separator.SPACE && 2 * shape.numbers().cardinality() <= shape.width();
    if (isSentence) {
      return DOUBTFUL_LINE;
    }
    return shape.numbers().get(0) ? 1 : LABELLED_LINE;
  }

  /** Comments do not end a run, unless they are the title of a new block. */
  private static int end(Lookahead lines, int start, Manner manner) {
    int end = start + 1;
    while (true) {
      int place = lines.afterComments(end);
      Line line = lines.peek(place);
      if (line == null || Manner.of(line) != manner || lines.hasNewTitle(end, place)) {
        return end;
      }
      end = place + 1;
    }
  }
}
