/** Keys, defaults and validation, and the option records made from them. */
@NullMarked
package org.ionoflow.settings;

import org.jspecify.annotations.NullMarked;
