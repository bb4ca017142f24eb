package org.jiterate;

import java.io.Serializable;
import java.util.Objects;

/**
 * One part of a {@link SumFcn}, usually an experiment.
 *
 * @param name its name, which no other term has
 * @param points its number of data points; 0 for a penalty or prior, which sets no tolerance
 */
public record Term(String name, int points) implements Serializable {
  /**
   * Checks the term.
   *
   * @throws IllegalArgumentException if the name is blank or {@code points < 0}
   */
  public Term {
    if (Objects.requireNonNull(name, "name").isBlank()) {
      throw new IllegalArgumentException("A term needs a name");
    }
    if (points < 0) {
      throw new IllegalArgumentException("Term '" + name + "' cannot have " + points + " points");
    }
  }
}
