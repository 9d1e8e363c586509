/** What the readers of bias files give. */
@NullMarked
package org.ionoflow.format.bias;

import org.jspecify.annotations.NullMarked;
