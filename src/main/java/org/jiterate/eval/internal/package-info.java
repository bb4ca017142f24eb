/** Internal, and free to change in any release: the call budget and the checkpoint file. */
@NullMarked
package org.jiterate.eval.internal;

import org.jspecify.annotations.NullMarked;
