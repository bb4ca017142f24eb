/**
 * Internal, and free to change in any release: the way to the end of an interval, to the points of
 * a scan and around a region.
 */
@NullMarked
package org.jiterate.profile.search;

import org.jspecify.annotations.NullMarked;
