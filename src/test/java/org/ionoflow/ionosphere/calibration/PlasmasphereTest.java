package org.ionoflow.ionosphere.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ionoflow.gnss.Geodetic;
import org.ionoflow.tec.TiltedDipole;
import org.junit.jupiter.api.Test;

class PlasmasphereTest {
    @Test
    void aboveTheDipolesEquatorItIsTheIntegralOfAnExponential() {
        // The two equators cross a quarter turn from the pole's meridian.
        Geodetic site = new Geodetic(0, Math.atan2(TiltedDipole.AXIS.y(), TiltedDipole.AXIS.x()) + Math.PI / 2, 0);
        double decay = 0.3145 * Math.log(10);
        double expected = Math.pow(10, 3.9043)
                * (Math.exp(-decay * 7371 / 6371) - Math.exp(-decay * 26_571 / 6371))
                / decay
                * 6371e3
                * 1e-10;
        assertThat(new Plasmasphere(site).content(0, 0, 1)).isCloseTo(expected, within(0.02 * expected));
    }

    @Test
    void nearAPoleOnlyRaysTowardTheEquatorMeetIt() {
        Plasmasphere arctic = new Plasmasphere(Geodetic.ofDegrees(64, -96, 0));
        assertThat(arctic.content(0, 0, 1)).isLessThan(0.01);
        assertThat(arctic.content(0, -0.96, 0.28)).isGreaterThan(1);
    }

    @Test
    void theFloorTakesTheMeanOfACutNormalDistribution() {
        assertThat(Floor.hazard(0)).isCloseTo(Math.sqrt(2 / Math.PI), within(1e-4));
        assertThat(Floor.hazard(-40)).isCloseTo(0, within(1e-6));
        assertThat(Floor.hazard(100)).isCloseTo(100.01, within(1e-4));
    }
}
