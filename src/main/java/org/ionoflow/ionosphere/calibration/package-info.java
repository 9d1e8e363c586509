/** Turns a station's levelled TEC into absolute TEC, by finding the code biases. */
@NullMarked
package org.ionoflow.ionosphere.calibration;

import org.jspecify.annotations.NullMarked;
