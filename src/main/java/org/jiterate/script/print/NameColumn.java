package org.jiterate.script.print;

import java.util.stream.Stream;

/** Columns 1–16 of a parameter's row. A long name is cut there, and follows the row in full. */
public final class NameColumn {
  public static final int NAME_WIDTH = 10;

  private static final int CELL_WIDTH = 14;
  private static final int LEAST_CELLS = 4;

  private final String indent;

  /** Makes a column in which the longest of these names is centred. */
  public NameColumn(Stream<String> names) {
    int longest = names.mapToInt(name -> cut(name).length()).max().orElse(0);
    indent = " ".repeat(1 + (NAME_WIDTH - longest) / 2);
  }

  /** Returns a row of fields of 14 columns. */
  public String row(int number, String name, String... cells) {
    String shown = cut(name);
    return Fortran.i(number, 4)
        + (number < 10_000 ? " " : "")
        + Fortran.left(indent + shown, NAME_WIDTH + 1)
        + Fortran.left(String.join("", cells), Math.max(LEAST_CELLS, cells.length) * CELL_WIDTH)
        + (shown.equals(name) ? "" : "  " + name);
  }

  private static String cut(String name) {
    if (name.length() <= NAME_WIDTH) {
      return name;
    }
    boolean splitsPair = Character.isLowSurrogate(name.charAt(NAME_WIDTH));
    return name.substring(0, splitsPair ? NAME_WIDTH - 1 : NAME_WIDTH);
  }
}
