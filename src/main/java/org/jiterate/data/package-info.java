/** Internal, and free to change in any release: users' tables, and the χ² of a model on them. */
@NullMarked
package org.jiterate.data;

import org.jspecify.annotations.NullMarked;
