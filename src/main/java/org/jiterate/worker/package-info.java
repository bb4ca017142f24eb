/** FCNs in Fortran, C, Python or any other language, which run in processes of their own. */
@NullMarked
package org.jiterate.worker;

import org.jspecify.annotations.NullMarked;
