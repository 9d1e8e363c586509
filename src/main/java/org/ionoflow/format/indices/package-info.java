/** Kp, ap, Dst and F10.7 as GFZ, Kyoto, CelesTrak and OMNI2 publish them. */
@NullMarked
package org.ionoflow.format.indices;

import org.jspecify.annotations.NullMarked;
