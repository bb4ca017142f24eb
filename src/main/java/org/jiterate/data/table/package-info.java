/** Internal, and free to change in any release: tables, read as people save them. */
@NullMarked
package org.jiterate.data.table;

import org.jspecify.annotations.NullMarked;
