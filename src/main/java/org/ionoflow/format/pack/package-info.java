/** Unpacks gzip, compress, bzip2, zip and tar, nested or not, by content and within limits. */
@NullMarked
package org.ionoflow.format.pack;

import org.jspecify.annotations.NullMarked;
