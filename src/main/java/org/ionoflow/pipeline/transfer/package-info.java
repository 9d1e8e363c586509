/** Pulls files from sources and publishes the outbox to targets. */
@NullMarked
package org.ionoflow.pipeline.transfer;

import org.jspecify.annotations.NullMarked;
