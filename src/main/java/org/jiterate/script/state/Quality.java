package org.jiterate.script.state;

/** MINUIT's covariance status. */
public enum Quality {
  NONE(0, "NO ERROR MATRIX"),
  APPROXIMATE(1, "ERR MATRIX APPROXIMATE"),
  NOT_POSITIVE(2, "ERR MATRIX NOT POS-DEF"),
  ACCURATE(3, "ERROR MATRIX ACCURATE");

  private final int code;
  private final String text;

  Quality(int code, String text) {
    this.code = code;
    this.text = text;
  }

  /** Returns MINUIT's number for it. */
  public int code() {
    return code;
  }

  /** Returns its words in the result block. */
  public String text() {
    return text;
  }

  /** Returns the status after the parameters have moved or one has been fixed. */
  Quality demoted() {
    return this == ACCURATE ? APPROXIMATE : this;
  }
}
