package org.jiterate.script.state;

/** A command cannot be done. As in MINUIT the script goes on, unless the run is strict. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the reason, in words for the user. */
  public Refusal(String message) {
    super(message, null, false, false);
  }
}
