package org.ionoflow.report;

import java.util.List;

/** A run of places, in degrees. */
record Polyline(float[] latitude, float[] longitude) {
    int size() {
        return latitude.length;
    }

    List<String> data() {
        return List.of(PageData.pack(latitude, 100), PageData.pack(longitude, 100));
    }
}
