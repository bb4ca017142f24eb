package org.jiterate.data.table;

/** How large a table may be, so that a limit is named before memory runs out. */
public final class Capacity {
  /** What a fit keeps for a row beside its cells: its line, and computed errors or bin centres. */
  private static final int BYTES_BESIDE_CELLS = 32;

  /** The garbage collector needs the rest. */
  private static final double USABLE_SHARE = 0.7;

  private Capacity() {}

  /** Returns the bytes that the numbers of a table may take. */
  public static long bytes() {
    return (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory());
  }

  /** Returns the words that name the memory, and say how to get more. */
  public static String ofMemory() {
    return "%s MB of memory can hold; allow more, as in JAVA_OPTS=-Xmx4g"
        .formatted(Runtime.getRuntime().maxMemory() >> 20);
  }

  static long rows(int columns, int numeric) {
    return Math.min(rowsAllowed(columns), bytes() / (Double.BYTES * numeric + BYTES_BESIDE_CELLS));
  }

  static String exceeded(int columns, int numeric) {
    String fixed = Table.MAX_ROWS + " rows or " + Table.MAX_CELLS + " cells";
    long rows = rows(columns, numeric);
    return rows == rowsAllowed(columns)
        ? "past the limit of " + fixed
        : "past the limit of %s rows (%s cells) that %s, for up to %s"
            .formatted(rows, rows * columns, ofMemory(), fixed);
  }

  private static long rowsAllowed(int columns) {
    return Math.min(Table.MAX_ROWS, Table.MAX_CELLS / columns);
  }
}
