/** Pictures and static pages, made in memory from plain records. */
@NullMarked
package org.ionoflow.report;

import org.jspecify.annotations.NullMarked;
