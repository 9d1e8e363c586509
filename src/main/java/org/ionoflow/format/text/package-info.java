/** What all readers of text formats share: a cursor over lines, and errors that say where they arose. */
@NullMarked
package org.ionoflow.format.text;

import org.jspecify.annotations.NullMarked;
