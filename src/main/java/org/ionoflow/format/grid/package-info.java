/** Maps of TEC and of ROTI as CSV tables, one row a node and epoch. */
@NullMarked
package org.ionoflow.format.grid;

import org.jspecify.annotations.NullMarked;
