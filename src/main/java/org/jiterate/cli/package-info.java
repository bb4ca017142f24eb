/** Internal, and free to change in any release: the {@code jiterate} command. */
@NullMarked
package org.jiterate.cli;

import org.jspecify.annotations.NullMarked;
