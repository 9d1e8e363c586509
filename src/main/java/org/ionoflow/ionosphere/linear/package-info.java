/** Linear algebra that calibration and mapping share. */
@NullMarked
package org.ionoflow.ionosphere.linear;

import org.jspecify.annotations.NullMarked;
