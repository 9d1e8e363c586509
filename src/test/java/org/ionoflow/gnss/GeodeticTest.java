package org.ionoflow.gnss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GeodeticTest {
    @Test
    void theAxesHaveTheEllipsoidsLengths() {
        assertThat(Geodetic.ofDegrees(0, 90, 100).toEcef().y()).isCloseTo(6_378_237, within(1e-6));
        assertThat(Geodetic.ofDegrees(-90, 0, 0).toEcef().z()).isCloseTo(-6_356_752.3142, within(1e-3));
        assertThat(new Ecef(0, 0, 6_356_762.3142).toGeodetic().height()).isCloseTo(10, within(1e-3));
    }

    @Property(seed = "1")
    void aPositionComesBackToItself(
            @ForAll @DoubleRange(min = -90, max = 90) double latitude,
            @ForAll @DoubleRange(min = -180, max = 180) double longitude,
            @ForAll @DoubleRange(min = -500, max = 2e7) double height) {
        Ecef position = Geodetic.ofDegrees(latitude, longitude, height).toEcef();
        assertThat(position.toGeodetic().toEcef().distance(position)).isLessThan(1e-5);
        assertThat(position.toGeodetic().latitudeDegrees()).isCloseTo(latitude, within(1e-9));
    }

    @Test
    void longitudesWrapAtTheDateLine() {
        assertThat(Stream.of(180.0, 190.0, -181.0, 540.0, 12.5).map(Geodetic::wrapDegrees))
                .containsExactly(-180.0, -170.0, 179.0, -180.0, 12.5);
    }
}
