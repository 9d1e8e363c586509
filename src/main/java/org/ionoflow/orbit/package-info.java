/** Where the satellites are, from broadcast records and precise orbits. */
@NullMarked
package org.ionoflow.orbit;

import org.jspecify.annotations.NullMarked;
