/** How FCN calls are made and watched: in batches, on threads, with progress. */
@NullMarked
package org.jiterate.eval;

import org.jspecify.annotations.NullMarked;
