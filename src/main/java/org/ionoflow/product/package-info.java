/** What is built from what, under which names, and the manifest that says so. */
@NullMarked
package org.ionoflow.product;

import org.jspecify.annotations.NullMarked;
