package org.jiterate.data;

/**
 * How far an integral goes before it settles for what it has.
 *
 * @param sparePanels those that a {@link Mesh} may add beyond its share for each interval
 * @param ranOut is told when they have not sufficed
 * @param keepsStoredBits whether checkpoints may hold the bits of the plain rule, which halves the
 *     first panels until it meets its limit. That is so for every cost but those with a pdf and the
 *     extended one, which can therefore save work
 */
record Effort(int sparePanels, Runnable ranOut, boolean keepsStoredBits) {
  /** Enough for a hundred lines. */
  static final int USUAL_PANELS = 1 << 12;

  /** Even if these are spread over the whole range, their nodes lie about 1e-6 of it apart. */
  static final int THOROUGH_PANELS = 1 << 18;

  static Effort usual(boolean keepsStoredBits) {
    return new Effort(USUAL_PANELS, () -> {}, keepsStoredBits);
  }
}
