/** Internal, and free to change in any release: the formulas of models and observables. */
@NullMarked
package org.jiterate.formula;

import org.jspecify.annotations.NullMarked;
