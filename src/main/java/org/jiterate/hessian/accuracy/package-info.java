/**
 * Internal, and free to change in any release: the extrapolation of M to zero step, its
 * uncertainty, and the checks at new points.
 */
@NullMarked
package org.jiterate.hessian.accuracy;

import org.jspecify.annotations.NullMarked;
