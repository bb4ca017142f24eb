package org.jiterate.engine;

/**
 * How many calls to spend on derivatives.
 *
 * @param level 0, 1 or 2
 * @param gradientCycles the most steps that MIGRAD tries for a first derivative
 * @param hessianCycles the most steps that HESSE tries along an axis
 * @param hessianStepTolerance the relative change of HESSE's step that is not worth making
 */
public record Strategy(
    int level, int gradientCycles, int hessianCycles, double hessianStepTolerance) {}
