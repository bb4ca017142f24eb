/**
 * Internal, and free to change in any release: one constrained fit by MIGRAD, with its gradients,
 * its metric and the walls that it meets.
 */
@NullMarked
package org.jiterate.profile.fit;

import org.jspecify.annotations.NullMarked;
