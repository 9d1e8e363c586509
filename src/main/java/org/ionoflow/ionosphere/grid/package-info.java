/** Latitude and longitude grids, and maps of vertical TEC on them. */
@NullMarked
package org.ionoflow.ionosphere.grid;

import org.jspecify.annotations.NullMarked;
