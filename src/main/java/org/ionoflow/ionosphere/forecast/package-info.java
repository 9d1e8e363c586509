/** Forecasts of TEC maps, their scores, and the test for a disturbed ionosphere. */
@NullMarked
package org.ionoflow.ionosphere.forecast;

import org.jspecify.annotations.NullMarked;
