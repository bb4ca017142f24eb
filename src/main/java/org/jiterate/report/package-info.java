/**
 * Internal, and free to change in any release: HESSE against ITERATE, and a fit's results as text,
 * JSON and a page of figures.
 */
@NullMarked
package org.jiterate.report;

import org.jspecify.annotations.NullMarked;
