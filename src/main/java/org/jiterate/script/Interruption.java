package org.jiterate.script;

/** Unwinds a run whose thread has been interrupted. The thread's flag stays set. */
final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private Interruption() {
    super("interrupted", null, false, false);
  }

  static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Interruption();
    }
  }
}
