/** Tells how a running service is doing: health, metrics, silent stations and the report. */
@NullMarked
package org.ionoflow.pipeline.status;

import org.jspecify.annotations.NullMarked;
