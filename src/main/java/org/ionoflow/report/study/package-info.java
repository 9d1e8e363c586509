/** The figures of a study, as vector drawings. */
@NullMarked
package org.ionoflow.report.study;

import org.jspecify.annotations.NullMarked;
