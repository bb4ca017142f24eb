package org.jiterate;

import org.jiterate.profile.fit.Minimiser;

/** Lends the commands' minimiser to the tests of the numerics. */
public final class Minimisers {
  public static final Minimiser MIGRAD = new MigradMinimiser();

  private Minimisers() {}
}
