/** The raw measurements and navigation subframes of u-blox receivers. */
@NullMarked
package org.ionoflow.format.ubx;

import org.jspecify.annotations.NullMarked;
