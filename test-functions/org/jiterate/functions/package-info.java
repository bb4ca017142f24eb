/** Internal, and free to change in any release: synthetic fit problems with known answers. */
@NullMarked
package org.jiterate.functions;

import org.jspecify.annotations.NullMarked;
