/** The Camel service: its beans, schedules and start-up. */
@NullMarked
package org.ionoflow.pipeline;

import org.jspecify.annotations.NullMarked;
