/** Internal, and free to change in any release: reading and writing users' files. */
@NullMarked
package org.jiterate.io;

import org.jspecify.annotations.NullMarked;
