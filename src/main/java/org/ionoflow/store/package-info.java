/** What a home keeps: the archive of inputs, the rejected files and the ledger. */
@NullMarked
package org.ionoflow.store;

import org.jspecify.annotations.NullMarked;
