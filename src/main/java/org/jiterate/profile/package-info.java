/**
 * Internal, and free to change in any release: the numerics of the Lagrange search.
 *
 * <p>{@link org.jiterate.profile.Profile} is the way in. In {@code search}, a {@code Continuation}
 * follows the profile to an end: its {@code Predictor} steps to the level, and a {@code
 * ConstrainedFit} of {@code fit} minimises a {@code Lagrangian} there by runs of MIGRAD. That
 * search is cheap and may be wrong, so it only makes a {@code Claim}, on which the {@code Judge}
 * rules.
 *
 * <p>Here χ² always means FCN's rise over the error definition, an observable's value is its offset
 * from that at the minimum, and the <em>level</em> is the Δχ² that was asked for.
 */
@NullMarked
package org.jiterate.profile;

import org.jspecify.annotations.NullMarked;
