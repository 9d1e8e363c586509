/** RINEX 2, 3 and 4 observation files, plain and Compact: reading, merging and writing. */
@NullMarked
package org.ionoflow.format.rinex;

import org.jspecify.annotations.NullMarked;
