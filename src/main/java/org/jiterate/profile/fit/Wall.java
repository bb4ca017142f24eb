package org.jiterate.profile.fit;

/** The last value of a variable parameter before FCN jumps, turns NaN or rises like a penalty. */
public record Wall(int parameter, double value, boolean isAbove) {}
