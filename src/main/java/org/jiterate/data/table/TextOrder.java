package org.jiterate.data.table;

import java.util.BitSet;

/**
 * How each cell of a column compares with one text. It takes two bits for a row, where the cells
 * themselves could fill the memory.
 */
final class TextOrder {
  private final String text;
  private final BitSet equal = new BitSet(0);
  private final BitSet later = new BitSet(0);

  TextOrder(String text) {
    this.text = text;
  }

  void add(int row, String cell) {
    int order = cell.compareTo(text);
    if (order >= 0) {
      (order == 0 ? equal : later).set(row);
    }
  }

  boolean occurs() {
    return !equal.isEmpty();
  }

  /** Returns −1, 0 or 1, as the cell comes before the text, is the same, or comes after it. */
  int of(int row) {
    if (equal.get(row)) {
      return 0;
    }
    return later.get(row) ? 1 : -1;
  }
}
