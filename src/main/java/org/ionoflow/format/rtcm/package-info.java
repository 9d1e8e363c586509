/** The messages of RTCM 3 that carry observations, ephemerides and the station's description. */
@NullMarked
package org.ionoflow.format.rtcm;

import org.jspecify.annotations.NullMarked;
