/** The command line. */
@NullMarked
package org.ionoflow.cli;

import org.jspecify.annotations.NullMarked;
