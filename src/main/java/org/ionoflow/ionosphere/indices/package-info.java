/** Geomagnetic and solar indices by time: Kp, ap, Dst and F10.7. */
@NullMarked
package org.ionoflow.ionosphere.indices;

import org.jspecify.annotations.NullMarked;
