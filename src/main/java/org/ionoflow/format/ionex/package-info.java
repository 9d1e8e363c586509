/** IONEX maps of vertical TEC, with their code biases. */
@NullMarked
package org.ionoflow.format.ionex;

import org.jspecify.annotations.NullMarked;
