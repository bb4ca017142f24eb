/**
 * Internal, and free to change in any release: the one FCN type, and its wrappers for the call
 * budget, for threads and for the checkpoint.
 */
@NullMarked
package org.jiterate.eval.internal;

import org.jspecify.annotations.NullMarked;
