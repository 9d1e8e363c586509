/** The output files of Seemala's GPS-TEC program, for scripts that read them. */
@NullMarked
package org.ionoflow.format.gpstec;

import org.jspecify.annotations.NullMarked;
