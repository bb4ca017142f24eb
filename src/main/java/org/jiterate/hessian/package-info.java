/**
 * Internal, and free to change in any release: the iterated Hessian, on plain arrays.
 *
 * <p>Vectors cover the variable parameters, and values are in units of χ² (FCN over its error
 * definition). Matrices are measured in <em>step units</em>: with the steps of a frame as
 * coordinates t, χ² = f₀ + g·t + tᵀMt. Every element of M then carries the same noise.
 */
@NullMarked
package org.jiterate.hessian;

import org.jspecify.annotations.NullMarked;
