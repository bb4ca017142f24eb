/** Internal, and free to change in any release: what each command of a script does. */
@NullMarked
package org.jiterate.script.command;

import org.jspecify.annotations.NullMarked;
