package org.freehep.math.minuit;

/** A vector of internal coordinates. It has this name because {@link MnPrint} shows it. */
record MnAlgebraicVector(double[] elements) {}
