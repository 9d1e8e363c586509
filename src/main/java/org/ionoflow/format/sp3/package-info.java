/** Precise orbits in the SP3 format, versions a to d. */
@NullMarked
package org.ionoflow.format.sp3;

import org.jspecify.annotations.NullMarked;
