/** Internal, and free to change in any release: MINUIT's layouts of numbers, tables and plots. */
@NullMarked
package org.jiterate.script.print;

import org.jspecify.annotations.NullMarked;
