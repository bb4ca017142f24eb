/** Internal, and free to change in any release: what lasts from one command to the next. */
@NullMarked
package org.jiterate.script.state;

import org.jspecify.annotations.NullMarked;
