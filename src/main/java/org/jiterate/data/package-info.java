/** Internal, and free to change in any release: the cost of a model on users' tables. */
@NullMarked
package org.jiterate.data;

import org.jspecify.annotations.NullMarked;
