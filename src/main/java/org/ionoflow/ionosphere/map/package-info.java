/** Regional maps of vertical TEC, estimated from the calibrated rays of a network. */
@NullMarked
package org.ionoflow.ionosphere.map;

import org.jspecify.annotations.NullMarked;
