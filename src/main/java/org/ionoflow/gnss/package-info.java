/** Satellites, signals, time scales, geodesy and what a receiver measured. */
@NullMarked
package org.ionoflow.gnss;

import org.jspecify.annotations.NullMarked;
