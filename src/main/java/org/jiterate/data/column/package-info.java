/** Internal, and free to change in any release: what the columns of a table mean. */
@NullMarked
package org.jiterate.data.column;

import org.jspecify.annotations.NullMarked;
