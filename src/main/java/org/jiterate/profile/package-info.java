/**
 * Internal, and free to change in any release: the numerics of the Lagrange search.
 *
 * <p>{@link org.jiterate.profile.Profile} is the way in. A {@code Continuation} follows the profile
 * to an end: its {@code Predictor} steps to the level, and a {@code ConstrainedFit} minimises a
 * {@code Lagrangian} there by runs of MIGRAD ({@code MigradDescent}). That search is cheap and may
 * be wrong, so the {@code Judge} accepts a status only on evidence of its own. Here χ² always means
 * FCN's rise over the error definition, an observable's value is its offset from that at the
 * minimum, and the <em>level</em> is the Δχ² that was asked for.
 */
@NullMarked
package org.jiterate.profile;

import org.jspecify.annotations.NullMarked;
