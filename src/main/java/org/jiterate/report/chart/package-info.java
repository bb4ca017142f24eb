/** Internal, and free to change in any release: plots that read without colour, as SVG and PDF. */
@NullMarked
package org.jiterate.report.chart;

import org.jspecify.annotations.NullMarked;
