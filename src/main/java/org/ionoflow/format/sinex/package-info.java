/** Code biases in the Bias-SINEX format. */
@NullMarked
package org.ionoflow.format.sinex;

import org.jspecify.annotations.NullMarked;
