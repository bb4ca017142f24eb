package org.jiterate.profile;

/**
 * A value of one parameter past which FCN jumps up, rises almost as steeply, or has no value.
 *
 * @param parameter the parameter's external index
 * @param value the last value before the wall
 * @param isAbove whether the wall is above that value
 */
public record Wall(int parameter, double value, boolean isAbove) {}
