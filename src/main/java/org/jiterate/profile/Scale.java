package org.jiterate.profile;

/**
 * What to expect of an observable, before any fit.
 *
 * @param step the distance to the end that is sought
 * @param span the largest offset on either side
 */
record Scale(double step, double span) {}
