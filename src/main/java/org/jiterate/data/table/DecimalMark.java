package org.jiterate.data.table;

/** What stands before a number's fraction. The other mark may then group thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
