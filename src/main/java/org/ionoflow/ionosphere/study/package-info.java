/** Statistics over many days: quiet references, daily curves, anomaly crests and plasma bubbles. */
@NullMarked
package org.ionoflow.ionosphere.study;

import org.jspecify.annotations.NullMarked;
