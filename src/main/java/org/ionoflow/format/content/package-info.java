/** Tells what a file holds by its content, never by its name, and hands it to the right reader. */
@NullMarked
package org.ionoflow.format.content;

import org.jspecify.annotations.NullMarked;
