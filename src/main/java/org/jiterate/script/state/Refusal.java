package org.jiterate.script.state;

/** A command cannot be done. As in MINUIT the script goes on, unless the run is strict. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isUnreadable;

  /** Takes the reason, in words for the user. */
  public Refusal(String message) {
    this(message, false);
  }

  private Refusal(String message, boolean isUnreadable) {
    super(message, null, false, false);
    this.isUnreadable = isUnreadable;
  }

  /** Returns the refusal of a command whose arguments cannot be read. */
  public static Refusal ofUnreadable(String message) {
    return new Refusal(message, true);
  }

  /** Returns whether the command could not be read, which has its own error flag in MINUIT. */
  public boolean isUnreadable() {
    return isUnreadable;
  }
}
