/** Sources that stream: connecting to casters and receivers, and cutting what they send into files for the archive. */
@NullMarked
package org.ionoflow.pipeline.stream;

import org.jspecify.annotations.NullMarked;
