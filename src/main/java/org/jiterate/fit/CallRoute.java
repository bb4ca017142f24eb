package org.jiterate.fit;

import org.freehep.math.minuit.FCNBase;

/** The way that a command's FCN calls take: its threads, its progress and its checkpoint. */
public interface CallRoute {
  /** Makes a problem whose calls run on the command's threads, and show their progress. */
  Problem problem(String title, FCNBase fcn);

  /** Returns the command's one main FCN, counted and behind any checkpoint of this identity. */
  FCNBase watch(FCNBase fcn, String identity);
}
