/** Tells a user's own routes what happens in a home. */
@NullMarked
package org.ionoflow.pipeline.event;

import org.jspecify.annotations.NullMarked;
