/**
 * Internal, and free to change in any release: what a curvature cannot describe: noise, ripples,
 * jumps, wells, kinks and limits.
 */
@NullMarked
package org.jiterate.hessian.shape;

import org.jspecify.annotations.NullMarked;
