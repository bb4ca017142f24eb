/**
 * FCN calls on an Apache Spark 4 cluster. It ships in the jar with the classifier {@code spark}.
 */
@NullMarked
package org.jiterate.spark;

import org.jspecify.annotations.NullMarked;
