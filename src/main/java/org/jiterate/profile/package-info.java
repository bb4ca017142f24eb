/**
 * Internal, and free to change in any release: the numerics of the Lagrange scan.
 *
 * <p>{@link org.jiterate.profile.Profile} is the way in. Its searches choose an {@code Objective},
 * χ² plus terms in the observables; a {@code Fitter} minimises it by runs of MIGRAD ({@code
 * Descent}) in coordinates in which it is round ({@code Site}), and checks the minimum by measuring
 * the {@code Curvature} there. Here χ² always means FCN's rise over the error definition, and an
 * observable's value its offset from the value at the minimum.
 */
@NullMarked
package org.jiterate.profile;

import org.jspecify.annotations.NullMarked;
