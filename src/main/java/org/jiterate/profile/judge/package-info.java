/**
 * Internal, and free to change in any release: the claims that a search makes, and the evidence on
 * which they are accepted.
 */
@NullMarked
package org.jiterate.profile.judge;

import org.jspecify.annotations.NullMarked;
