/** Antenna calibrations in ANTEX files. */
@NullMarked
package org.ionoflow.format.antex;

import org.jspecify.annotations.NullMarked;
