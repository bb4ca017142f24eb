package org.jiterate.script.state;

import java.util.Optional;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;

/**
 * The one {@link LagrangeCommand} that a script's commands share while its Hessian stands, so that
 * each knows the points that the earlier ones have found.
 */
public final class StandingLagrange {
  private record Kept(IterateResult start, Settings.Gradient gradient, LagrangeCommand command) {}

  private final UserFcn fcn;
  private final Settings settings;
  private Optional<Kept> kept = Optional.empty();

  StandingLagrange(UserFcn fcn, Settings settings) {
    this.fcn = fcn;
    this.settings = settings;
  }

  /** Forgets the points that have been found. */
  void forget() {
    kept = Optional.empty();
  }

  /** Returns the command that starts from this result, before the script's settings are applied. */
  public LagrangeCommand from(IterateResult start) {
    LagrangeCommand fresh = new LagrangeCommand(fcn.direct(), start);
    Kept standing =
        kept.filter(last -> last.start.equals(start) && last.gradient == settings.gradient)
            .orElse(new Kept(start, settings.gradient, fresh));
    kept = Optional.of(standing);
    return standing.command;
  }
}
