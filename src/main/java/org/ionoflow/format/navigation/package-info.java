/** RINEX navigation files, versions 2 to 4. */
@NullMarked
package org.ionoflow.format.navigation;

import org.jspecify.annotations.NullMarked;
