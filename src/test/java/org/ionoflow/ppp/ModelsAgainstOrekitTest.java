package org.ionoflow.ppp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.ionoflow.format.Orekit;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.LocalFrame;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.AnalyticalSolarPositionProvider;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.data.CompositeDataContext;
import org.orekit.data.FundamentalNutationArguments;
import org.orekit.estimation.measurements.EstimatedMeasurementBase;
import org.orekit.estimation.measurements.GroundStation;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.gnss.AmbiguityCache;
import org.orekit.estimation.measurements.gnss.Dipole;
import org.orekit.estimation.measurements.gnss.Phase;
import org.orekit.estimation.measurements.gnss.WindUpFactory;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.TopocentricFrame;
import org.orekit.gnss.SatelliteSystem;
import org.orekit.models.earth.displacement.TidalDisplacement;
import org.orekit.models.earth.troposphere.NiellMappingFunctionModel;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.orekit.utils.TrackingCoordinates;

class ModelsAgainstOrekitTest {
    private static final Frames FRAMES = Frames.of(Orekit.SCALES, () -> null);
    private static final Frame EARTH = FRAMES.getITRF(IERSConventions.IERS_2010, true);
    private static final Frame SPACE = FRAMES.getGCRF();
    private static final double START = GpsTime.of(2024, 1, 1, 0, 0, 0);
    private static final List<Geodetic> SITES = List.of(
            Geodetic.ofDegrees(3.2, 101.7, 100),
            Geodetic.ofDegrees(-16.5, -71.5, 2490),
            Geodetic.ofDegrees(48.4, -4.5, 65),
            Geodetic.ofDegrees(-45.9, 170.5, 20),
            Geodetic.ofDegrees(78.9, 11.9, 80));

    /** Over a year, at all hours. */
    private static double[] times() {
        return IntStream.range(0, 24)
                .mapToDouble(i -> START + i * (15 * GpsTime.DAY + 3600))
                .toArray();
    }

    private static Vector3D vector(Ecef ours) {
        return new Vector3D(ours.x(), ours.y(), ours.z());
    }

    private static GeodeticPoint point(Geodetic site) {
        return new GeodeticPoint(site.latitude(), site.longitude(), site.height());
    }

    private static PVCoordinatesProvider body(DoubleFunction<Ecef> ours) {
        return (date, frame) -> EARTH.getTransformTo(frame, date)
                .transformPVCoordinates(
                        new TimeStampedPVCoordinates(date, vector(ours.apply(Orekit.gps(date))), Vector3D.ZERO));
    }

    @Test
    void theSunIsOrekitsWithinTheTenthOfADegreeThatItsSeriesHas() {
        AnalyticalSolarPositionProvider sun =
                new AnalyticalSolarPositionProvider(new CompositeDataContext(Orekit.SCALES, FRAMES, null, null, null));
        for (double time : times()) {
            Vector3D theirs = sun.getPosition(Orekit.date(time), EARTH);
            assertThat(Math.toDegrees(Vector3D.angle(theirs, vector(SunAndMoon.sun(time)))))
                    .isLessThan(0.1);
            assertThat(SunAndMoon.sun(time).norm() / theirs.getNorm()).isCloseTo(1, within(1e-3));
        }
    }

    /** Orekit has no Moon without data files. So: the greatest eclipse of 8 April 2024, over Durango. */
    @Test
    void theMoonCoversTheSunInATotalEclipse() {
        double time = GpsTime.fromUtc(GpsTime.of(2024, 4, 8, 18, 17, 20));
        Ecef observer = Geodetic.ofDegrees(25.29, -104.14, 0).toEcef();
        Vector3D moon = vector(SunAndMoon.moon(time).minus(observer));

        assertThat(Math.toDegrees(Vector3D.angle(moon, vector(SunAndMoon.sun(time)))))
                .isLessThan(0.1);
        assertThat(SunAndMoon.moon(time).norm()).isCloseTo(359.8e6, within(1e6));
    }

    @Test
    void theSolidEarthTideIsOrekitsWithinMillimetres() {
        TidalDisplacement theirs = new TidalDisplacement(
                Constants.EIGEN5C_EARTH_EQUATORIAL_RADIUS,
                Constants.JPL_SSD_SUN_EARTH_PLUS_MOON_MASS_RATIO,
                Constants.JPL_SSD_EARTH_MOON_MASS_RATIO,
                body(SunAndMoon::sun),
                body(SunAndMoon::moon),
                IERSConventions.IERS_2010,
                false);
        FundamentalNutationArguments arguments = IERSConventions.IERS_2010.getNutationArguments(
                Orekit.SCALES.getUT1(IERSConventions.IERS_2010, true), Orekit.SCALES);
        double largest = 0;
        for (Geodetic site : SITES) {
            for (double time : times()) {
                Vector3D tide =
                        theirs.displacement(arguments.evaluateAll(Orekit.date(time)), EARTH, vector(site.toEcef()));
                assertThat(tide.distance(vector(Tides.solidEarth(site.toEcef(), time))))
                        .isLessThan(0.003);
                largest = Math.max(largest, tide.getNorm());
            }
        }
        assertThat(largest).isGreaterThan(0.15);
    }

    /** A pole that leans toward a mid-latitude station brings it nearer the axis, so the ground there sinks. */
    @Test
    void thePoleTideIs33MillimetresForAnArcsecond() {
        double time = GpsTime.of(2000, 1, 1, 12, 0, 0);
        Geodetic greenwich = Geodetic.ofDegrees(45, 0, 0);
        Geodetic west = Geodetic.ofDegrees(45, -90, 0);

        assertThat(Tides.pole(greenwich, new PolePosition(time, 0.055, 0.3205)).norm())
                .isLessThan(1e-6);
        assertThat(Tides.pole(greenwich, new PolePosition(time, 0.355, 0.3205))
                        .dot(LocalFrame.at(greenwich).up()))
                .isCloseTo(-0.0099, within(1e-5));
        assertThat(Tides.pole(west, new PolePosition(time, 0.055, 0.6205))
                        .dot(LocalFrame.at(west).up()))
                .isCloseTo(-0.0099, within(1e-5));
    }

    @Test
    void theMappingFunctionsAreOrekitsNiell() {
        NiellMappingFunctionModel theirs = new NiellMappingFunctionModel(Orekit.SCALES.getUTC());
        for (Geodetic site : SITES) {
            for (double time : times()) {
                for (double degrees : new double[] {7, 15, 40, 90}) {
                    Troposphere ours = new Troposphere(site, time);
                    double sine = Math.sin(Math.toRadians(degrees));
                    double[] factors = theirs.mappingFactors(
                            new TrackingCoordinates(0, Math.toRadians(degrees), 0), point(site), Orekit.date(time));
                    assertThat(ours.hydrostaticMapping(sine)).isCloseTo(factors[0], within(2e-4));
                    assertThat(ours.wetMapping(sine)).isCloseTo(factors[1], within(1e-5));
                }
            }
        }
        assertThat(new Troposphere(Geodetic.ofDegrees(45, 0, 0), START).zenithHydrostatic())
                .isCloseTo(2.307, within(0.001));
    }

    @Test
    void theWindUpIsOrekits() {
        SplittableRandom random = new SplittableRandom(1);
        OneAxisEllipsoid shape =
                new OneAxisEllipsoid(Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, EARTH);
        AbsoluteDate date = Orekit.date(START);
        Rotation toSpace = EARTH.getStaticTransformTo(SPACE, date).getRotation();
        for (int trial = 0; trial < 40; trial++) {
            Geodetic site = SITES.get(trial % SITES.size());
            LocalFrame frame = LocalFrame.at(site);
            Ecef sight = frame.toEcef(random.nextDouble(-2, 2), random.nextDouble(-2, 2), 1)
                    .unit();
            Ecef position = site.toEcef().plus(sight.times(2.2e7));
            Attitude ours = Attitude.nominal(
                    new SatelliteState(position, new Ecef(0, 0, 3000)), SunAndMoon.sun(START + 7000 * trial));
            Vector3D satellite = toSpace.applyTo(vector(position));
            Rotation toBody = new Rotation(
                    toSpace.applyTo(vector(ours.x())),
                    toSpace.applyTo(vector(ours.z())),
                    Vector3D.PLUS_I,
                    Vector3D.PLUS_K);
            SpacecraftState state = new SpacecraftState(
                    new AbsolutePVCoordinates(SPACE, date, new PVCoordinates(satellite, Vector3D.PLUS_I)),
                    new org.orekit.attitudes.Attitude(date, SPACE, new AngularCoordinates(toBody)));
            GroundStation station = new GroundStation(new TopocentricFrame(shape, point(site), "site"));
            Phase phase = new Phase(station, date, 0, 0.19, 1, 1, new ObservableSatellite(0), new AmbiguityCache());
            phase.getParametersDrivers().forEach(driver -> driver.setReferenceDate(date));
            EstimatedMeasurementBase<Phase> measured = new EstimatedMeasurementBase<>(
                    phase, 0, 0, new SpacecraftState[] {state}, new TimeStampedPVCoordinates[] {
                        new TimeStampedPVCoordinates(date, satellite, Vector3D.ZERO),
                        new TimeStampedPVCoordinates(date, toSpace.applyTo(vector(site.toEcef())), Vector3D.ZERO)
                    });
            measured.setEstimatedValue(0);
            new WindUpFactory()
                    .getWindUp(SatelliteSystem.GPS, 1, Dipole.CANONICAL_I_J, "site")
                    .modifyWithoutDerivatives(measured);

            // Orekit's receiver has its first dipole toward the east, a quarter of a turn from north.
            double gap = ours.windUp(sight, frame) - measured.getEstimatedValue()[0];
            assertThat(Math.abs(gap - Math.rint(gap))).isCloseTo(0.25, within(1e-6));
        }
    }

    @Test
    void attitudeIsUncertainOnlyInAFastTurnOrInTheShadow() {
        Ecef sun = new Ecef(1.5e11, 0, 0);
        BiFunction<Double, Double, SatelliteState> at = (sunDegrees, sinceNoon) -> {
            double tilt = Math.toRadians(sunDegrees);
            double angle = Math.toRadians(sinceNoon);
            Ecef noon = new Ecef(Math.cos(tilt), Math.sin(tilt), 0);
            Ecef position = noon.times(26.56e6 * Math.cos(angle)).plus(new Ecef(0, 0, 26.56e6 * Math.sin(angle)));
            Ecef inertial = noon.times(-3874 * Math.sin(angle)).plus(new Ecef(0, 0, 3874 * Math.cos(angle)));
            return new SatelliteState(
                    position,
                    inertial.minus(new Ecef(-position.y(), position.x(), 0).times(SatelliteState.EARTH_ROTATION)));
        };

        assertThat(Attitude.isUncertain(at.apply(2.0, 12.0), sun, "BLOCK IIR-M"))
                .isTrue();
        assertThat(Attitude.isUncertain(at.apply(2.0, -12.0), sun, "BLOCK IIR-M"))
                .isFalse();
        assertThat(Attitude.isUncertain(at.apply(2.0, 175.0), sun, "GALILEO-2")).isTrue();
        assertThat(Attitude.isUncertain(at.apply(10.0, 0.0), sun, "BLOCK IIF")).isFalse();
        assertThat(Attitude.isUncertain(at.apply(10.0, 180.0), sun, "BLOCK IIF"))
                .isTrue();
        assertThat(Attitude.isUncertain(at.apply(10.0, 180.0), sun, "BLOCK IIR-M"))
                .isFalse();
        assertThat(Attitude.isUncertain(at.apply(2.0, 90.0), sun, "BEIDOU-2I")).isTrue();
    }
}
