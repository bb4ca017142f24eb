/** Runs MINUIT command scripts, with ITERATE and LAGRANGE as commands. */
@NullMarked
package org.jiterate.script;

import org.jspecify.annotations.NullMarked;
