/** Internal, and free to change in any release: the JMH benchmarks, which no jar holds. */
@NullMarked
package org.jiterate.benchmark;

import org.jspecify.annotations.NullMarked;
