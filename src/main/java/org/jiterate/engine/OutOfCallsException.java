package org.jiterate.engine;

/** Unwinds an algorithm at the call limit. It never leaves the engine. */
final class OutOfCallsException extends RuntimeException {
  OutOfCallsException() {
    super(Status.OUT_OF_CALLS.reason(), null, false, false);
  }
}
