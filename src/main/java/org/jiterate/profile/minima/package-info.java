/** Internal, and free to change in any release: the search for other minima of χ². */
@NullMarked
package org.jiterate.profile.minima;

import org.jspecify.annotations.NullMarked;
