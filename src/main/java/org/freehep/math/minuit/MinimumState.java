package org.freehep.math.minuit;

import org.jiterate.engine.Fit;

/** A minimum in internal coordinates. It has this name because {@link MnPrint} shows it. */
record MinimumState(Fit fit) {}
