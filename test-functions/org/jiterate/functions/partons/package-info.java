/** Internal, and free to change in any release: the toy theory and synthetic data of global-fit. */
@NullMarked
package org.jiterate.functions.partons;

import org.jspecify.annotations.NullMarked;
