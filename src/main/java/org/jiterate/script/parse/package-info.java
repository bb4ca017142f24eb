/** Internal, and free to change in any release: a script's lines, fields and command names. */
@NullMarked
package org.jiterate.script.parse;

import org.jspecify.annotations.NullMarked;
