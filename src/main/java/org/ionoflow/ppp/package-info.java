/** Static precise point positioning (PPP): its models, the adjustment, ambiguity fixing, and the levelling of arcs. */
@NullMarked
package org.ionoflow.ppp;

import org.jspecify.annotations.NullMarked;
