/** Precise satellite clocks in RINEX clock files. */
@NullMarked
package org.ionoflow.format.clock;

import org.jspecify.annotations.NullMarked;
