/** CODE's files of differential code biases. */
@NullMarked
package org.ionoflow.format.dcb;

import org.jspecify.annotations.NullMarked;
