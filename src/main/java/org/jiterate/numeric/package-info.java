/**
 * Internal, and free to change in any release: the numerical tools that ITERATE, the Lagrange
 * search and the scripts share, on plain arrays.
 *
 * <p>Vectors cover the variable parameters, and values are in units of χ² (FCN over its error
 * definition).
 */
@NullMarked
package org.jiterate.numeric;

import org.jspecify.annotations.NullMarked;
