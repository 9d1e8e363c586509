/** NeQuick 2, for comparison only. No other package uses Orekit, and no estimator uses this one. */
@NullMarked
package org.ionoflow.ionosphere.climatology;

import org.jspecify.annotations.NullMarked;
