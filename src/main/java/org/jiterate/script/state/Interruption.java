package org.jiterate.script.state;

/** Unwinds a run whose thread has been interrupted. The thread's flag stays set. */
public final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private Interruption() {
    super("interrupted", null, false, false);
  }

  /** Unwinds the run if its thread has been interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Interruption();
    }
  }
}
