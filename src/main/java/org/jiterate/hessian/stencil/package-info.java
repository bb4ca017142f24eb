/**
 * Internal, and free to change in any release: the points of one round, the matrix M that they
 * give, and its eigenvalues.
 */
@NullMarked
package org.jiterate.hessian.stencil;

import org.jspecify.annotations.NullMarked;
