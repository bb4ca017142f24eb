package org.jiterate;

import java.util.List;
import java.util.Optional;

/** What {@link LagrangeCommand#searchMinima()} has found, and at what cost. Immutable. */
public final class MinimaSearch {
  private final List<LocalMinimum> minima;
  private final Optional<LagrangeStatus> cutShortBy;
  private final long calls;

  MinimaSearch(List<LocalMinimum> minima, Optional<LagrangeStatus> cutShortBy, long calls) {
    this.minima = minima;
    this.cutShortBy = cutShortBy;
    this.calls = calls;
  }

  /** Returns the start and the other minima that were confirmed, lowest first. */
  public List<LocalMinimum> minima() {
    return minima;
  }

  /** Returns whether the search ran to its end, and met neither the call limit nor an interrupt. */
  public boolean isComplete() {
    return cutShortBy.isEmpty();
  }

  /** Returns the FCN calls made, with those of ITERATE if this search had to run it. */
  public long calls() {
    return calls;
  }

  /** Returns the minima of a complete search, and throws for any other. */
  List<LocalMinimum> allMinima() {
    if (cutShortBy.isPresent()) {
      throw new IllegalStateException(
          "The search for other minima was cut short after %s calls: %s"
              .formatted(calls, cutShortBy.get().description()));
    }
    return minima;
  }
}
