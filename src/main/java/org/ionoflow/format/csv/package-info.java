/** The CSV dialect of all products, and a station's tables in it. */
@NullMarked
package org.ionoflow.format.csv;

import org.jspecify.annotations.NullMarked;
