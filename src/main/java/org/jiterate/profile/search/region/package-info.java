/**
 * Internal, and free to change in any release: the region of two observables. {@link
 * org.jiterate.profile.search.region.Region} finds its pieces, and the judge checks their outlines.
 */
@NullMarked
package org.jiterate.profile.search.region;

import org.jspecify.annotations.NullMarked;
