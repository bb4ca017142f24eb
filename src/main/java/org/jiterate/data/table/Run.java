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
 * @param weight how much it looks like a table; that is about the number of rows, for a plain one
 */
record Run(int start, int end, List<Shape> shapes, double weight) {
  /** No table weighs more than this, so that a long one does not make a short one look stray. */
  static final double FULL_WEIGHT = 50;

  private static final int VOTING_LINES = 20;

  /** What a line counts for that has no other of its shape beside it. */
  private static final double LONE_LINE = 0.01;

  /** How a line holds numbers. Settings such as "gain = 5" can outnumber the rows of data. */
  private enum Manner {
    NUMBERS_FIRST(1),
    LABEL_FIRST(0.03),
    ONE_NUMBER_IN_TEXT(0.001),
    NO_NUMBER(0);

    private final double weight;

    Manner(double weight) {
      this.weight = weight;
    }

    static Manner of(Line line) {
      List<String> firstTwo = line.isComment() ? List.of() : line.words().limit(2).toList();
      // Further to the right, a percentage may as well be part of a name.
      if (firstTwo.isEmpty()
          || !(Cells.isPercentage(firstTwo.get(0)) || line.words().anyMatch(Cells::isNumber))) {
        return NO_NUMBER;
      }
      if (line.words().filter(Manner::standsForANumber).limit(2).count() < firstTwo.size()) {
        return ONE_NUMBER_IN_TEXT;
      }
      return Cells.isWord(firstTwo.get(0)) ? LABEL_FIRST : NUMBERS_FIRST;
    }

    private static boolean standsForANumber(String word) {
      return Cells.isValue(word) || Cells.isPercentage(word) || word.equals("-");
    }
  }

  /** Returns the first run at or after a place, if one is in sight. */
  static Optional<Run> next(Lookahead lines, int from, List<Separator> separators) {
    int start = from;
    for (Line line = lines.peek(start); line != null; line = lines.peek(start)) {
      Manner manner = Manner.of(line);
      int end = manner == Manner.NO_NUMBER ? start + 1 : end(lines, start, manner);
      if (manner != Manner.NO_NUMBER) {
        List<Line> rows = lines.between(start, end).stream().filter(Line::isContent).toList();
        List<Line> voters = rows.subList(Math.max(0, rows.size() - VOTING_LINES), rows.size());
        Shape.Vote vote = Shape.vote(voters, separators);
        if (!vote.shapes().isEmpty()) {
          double alike = vote.share() * rows.size();
          double weight = Math.min(FULL_WEIGHT, manner.weight * (alike - 1 + LONE_LINE));
          return Optional.of(new Run(start, end, vote.shapes(), weight));
        }
      }
      start = end;
    }
    return Optional.empty();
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
