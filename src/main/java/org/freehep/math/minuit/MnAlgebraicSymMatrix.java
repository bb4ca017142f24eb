package org.freehep.math.minuit;

/** A matrix in internal coordinates. It has this name because {@link MnPrint} shows it. */
record MnAlgebraicSymMatrix(double[][] rows) {}
