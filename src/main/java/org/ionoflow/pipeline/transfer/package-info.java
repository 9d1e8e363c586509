/**
 * Tells the routes which files to move, and records what they moved. Camel's consumers poll one fixed folder, so they
 * cannot follow a URL with dates and stations, fall back on a mirror, or know what a target lacks.
 */
@NullMarked
package org.ionoflow.pipeline.transfer;

import org.jspecify.annotations.NullMarked;
