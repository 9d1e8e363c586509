/** Signal pairs, arcs, slips, levelling, pierce points, mapping functions and ROTI. */
@NullMarked
package org.ionoflow.tec;

import org.jspecify.annotations.NullMarked;
