/**
 * Internal, and free to change in any release: the only code that reaches JMinuit's non-public
 * members.
 */
@NullMarked
package org.jiterate.jminuit;

import org.jspecify.annotations.NullMarked;
