/** Earth rotation parameters (ERP) in the IGS format. */
@NullMarked
package org.ionoflow.format.erp;

import org.jspecify.annotations.NullMarked;
