package org.jiterate.script;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks a person for the lines of a session, as a line editor does. */
@FunctionalInterface
public interface Prompt {
  /**
   * Returns the next line, or null to end the session.
   *
   * @param text what to show before it: {@code "MINUIT> "} for a command, another word for a
   *     parameter, a title or a covariance, and nothing after SET BATCH
   * @param names the parameters and observables, for completion
   */
  @Nullable String readLine(String text, List<String> names);
}
