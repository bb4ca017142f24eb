package org.jiterate.eval.internal;

/** Unwinds an algorithm that may make no more calls, to where it keeps its best result. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why no more calls are made. */
  public enum Reason {
    CALL_LIMIT,
    INTERRUPTED
  }

  private final Reason reason;

  StoppedException(Reason reason) {
    super(reason.name(), null, false, false);
    this.reason = reason;
  }

  /** Returns why no more calls are made. */
  public Reason reason() {
    return reason;
  }

  /** Throws if the thread has been interrupted, and leaves its flag set. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new StoppedException(Reason.INTERRUPTED);
    }
  }
}
