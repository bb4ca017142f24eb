/**
 * An independent implementation of the public API of JMinuit 1.0.2. A program compiled against
 * either runs on the other.
 *
 * <p>Parameters have external indices, in the order in which they were added. A covariance covers
 * only the variable ones. No class here is safe for use by several threads at once.
 */
@NullMarked
package org.freehep.math.minuit;

import org.jspecify.annotations.NullMarked;
