package org.jiterate.worker.internal;

/** A worker's line makes no sense. The message goes on from "the worker". */
final class ProtocolViolation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ProtocolViolation(String message) {
    super(message);
  }
}
