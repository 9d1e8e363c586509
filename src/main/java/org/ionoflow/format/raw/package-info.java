/** What receivers' binary logs share: frames, bit fields, dating, and gathering measurements into tracks. */
@NullMarked
package org.ionoflow.format.raw;

import org.jspecify.annotations.NullMarked;
