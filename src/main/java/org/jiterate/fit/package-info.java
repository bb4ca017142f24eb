/**
 * Internal, and free to change in any release: the one way from a problem to its results, which
 * {@code compare}, {@code fit}, {@code run} and the report share.
 */
@NullMarked
package org.jiterate.fit;

import org.jspecify.annotations.NullMarked;
