/**
 * Error analysis for JMinuit after Pumplin, Stump and Tung (hep-ph/0008191): {@code IterateCommand}
 * replaces HESSE, and {@code LagrangeCommand} profiles any observable.
 */
@NullMarked
package org.jiterate;

import org.jspecify.annotations.NullMarked;
