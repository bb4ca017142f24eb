/**
 * Internal, and free to change in any release: the algorithms behind {@code
 * org.freehep.math.minuit}, on plain arrays and with no library.
 *
 * <p>External coordinates are the user's parameters, all of them. Internal coordinates cover the
 * variable ones, transformed so that they have no limits.
 */
@NullMarked
package org.jiterate.engine;

import org.jspecify.annotations.NullMarked;
