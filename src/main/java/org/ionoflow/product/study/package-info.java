/** Builds a study from finished products, IONEX maps and indices. */
@NullMarked
package org.ionoflow.product.study;

import org.jspecify.annotations.NullMarked;
