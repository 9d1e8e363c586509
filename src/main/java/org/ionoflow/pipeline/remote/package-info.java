/**
 * Gives the endpoints in the routes their logins, and asks their servers what Camel's consumers cannot: what one folder
 * holds, and the exact state of one file.
 */
@NullMarked
package org.ionoflow.pipeline.remote;

import org.jspecify.annotations.NullMarked;
