/** Made-up station networks under a known three-dimensional ionosphere. */
@NullMarked
package org.ionoflow.simulate;

import org.jspecify.annotations.NullMarked;
