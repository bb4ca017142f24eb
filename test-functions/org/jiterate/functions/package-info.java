/** Synthetic fit problems with known answers. */
@NullMarked
package org.jiterate.functions;

import org.jspecify.annotations.NullMarked;
