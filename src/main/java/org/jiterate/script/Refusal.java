package org.jiterate.script;

/** A command cannot be done. As in MINUIT the script goes on, unless the run is strict. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message, null, false, false);
  }
}
