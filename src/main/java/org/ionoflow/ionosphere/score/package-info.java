/** How well a map agrees with another map, or with observations. */
@NullMarked
package org.ionoflow.ionosphere.score;

import org.jspecify.annotations.NullMarked;
