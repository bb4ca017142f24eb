/**
 * Internal, and free to change in any release: JMinuit's non-public members, and the one guarded
 * way to run MIGRAD, SIMPLEX and HESSE.
 */
@NullMarked
package org.jiterate.jminuit;

import org.jspecify.annotations.NullMarked;
