/** Internal, and free to change in any release: workers' processes, and the protocol with them. */
@NullMarked
package org.jiterate.worker.internal;

import org.jspecify.annotations.NullMarked;
