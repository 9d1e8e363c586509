package org.ionoflow.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ionosphere.calibration.StationTec;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.ColourScale;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Fonts;
import org.ionoflow.report.draw.Panel;
import org.ionoflow.report.draw.Picture;
import org.ionoflow.report.page.DayPage;
import org.ionoflow.report.page.SampleReport;
import org.ionoflow.report.page.StationPage;
import org.ionoflow.tec.RayTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Reads values back from the pixels of figures. */
class FiguresTest {
    private static final Caption REAL = new Caption("", "", false);
    private static final AxisRange DAY = AxisRange.ofDay(SampleReport.DAY);

    @BeforeEach
    void needsFonts() {
        assumeTrue(Fonts.available(), "figures need fonts");
    }

    @Test
    void aMapHasTheDaysColoursWithNorthUpAndGapsBlank() throws IOException {
        MapQuantity layer = MapQuantity.tec("", "", SampleReport.map(0, 24, 0));
        assertThat(layer.scale().range()).isEqualTo(new AxisRange(0, 60));
        BufferedImage image = read(figures(SampleReport.GRID).single("", layer, 6));
        // The map is 800 pixels high, and 933 wide from column 100.
        Panel map = new Panel(null, 100, 150, 932, 799, new AxisRange(90, 118), new AxisRange(-10, 14));
        for (double[] sea : new double[][] {{-8, 92}, {-9, 99}, {5.5, 110}}) {
            assertThat(valueAt(image, map, sea[1], sea[0], layer.scale()))
                    .isCloseTo(SampleReport.tec(6, sea[0], sea[1]), within(0.8));
        }
        assertThat(colourAt(image, map, 113, 13)).isEqualTo(Colours.NO_DATA);
    }

    @Test
    void aLoneNodeOfRotiFillsItsCell() throws IOException {
        float[][] values = new float[1][SampleReport.GRID.cells()];
        Arrays.fill(values[0], Float.NaN);
        values[0][SampleReport.GRID.nearestCell(-8, 92)] = 2;
        GridSeries series = new GridSeries(SampleReport.GRID, new double[] {DAY.low()}, values);
        MapQuantity layer = new MapQuantity("", "", series, ColourScale.roti(values), false);
        BufferedImage image = read(figures(SampleReport.GRID).single("", layer, 0));
        Panel map = new Panel(null, 100, 150, 932, 799, new AxisRange(90, 118), new AxisRange(-10, 14));
        assertThat(valueAt(image, map, 92.3, -8.3, layer.scale())).isCloseTo(2, within(0.05));
        assertThat(colourAt(image, map, 95, -8)).isEqualTo(Colours.NO_DATA);
    }

    @Test
    void sectionsLeaveMissingHoursBlank() throws IOException {
        TecMap whole = SampleReport.map(0, 24, 0);
        int[] kept = {0, 1, 2, 3, 4, 10, 11, 12};
        TecMap broken = new TecMap(
                whole.grid(),
                IntStream.of(kept).mapToDouble(i -> whole.epochsUtc()[i]).toArray(),
                IntStream.of(kept).mapToObj(i -> whole.tec()[i]).toArray(float[][]::new),
                450e3);
        MapQuantity layer = MapQuantity.tec("", "", broken);
        BufferedImage image = read(figures(whole.grid()).sections("", layer, DAY));
        Panel meridian = new Panel(null, 140, 180, 1270, 350, new AxisRange(0, 24), new AxisRange(-10, 14));
        Panel parallel = new Panel(null, 140, 566, 1270, 350, new AxisRange(0, 24), new AxisRange(90, 118));
        assertThat(valueAt(image, meridian, 2.5, -7, layer.scale()))
                .isCloseTo(SampleReport.tec(2.5, -7, 104), within(0.6));
        assertThat(valueAt(image, parallel, 11.5, 115, layer.scale()))
                .isCloseTo(SampleReport.tec(11.5, 2, 115), within(0.6));
        assertThat(colourAt(image, meridian, 7, 0)).isEqualTo(Colours.NO_DATA);
        assertThat(colourAt(image, meridian, 13, 0)).isEqualTo(Colours.NO_DATA);
    }

    @Test
    void theZenithCurveIsDrawnAtItsValueAndEndsWithTheData() throws IOException {
        StationTec tec = SampleReport.STATIONS.get(0);
        RayTable rays = tec.rays().rays();
        BufferedImage image =
                read(new StationFigures(tec.rays(), PlottedArc.all(rays), DAY, REAL).day(tec.zenith(), null));
        Panel panel = new Panel(
                null,
                130,
                216,
                1410,
                520,
                new AxisRange(0, 24),
                AxisRange.fromZero(1, rays.vertical(), tec.zenith().tec()));
        double atThree = tec.zenith().tec()[Arrays.binarySearch(tec.zenith().time(), SampleReport.MIDNIGHT + 3 * 3600)];
        assertThat(colourAt(image, panel, 3, atThree)).isEqualTo(Colours.INK);
        assertThat(IntStream.range(panel.top(), panel.bottom()).map(y -> image.getRGB((int) panel.x(9), y) & 0xffffff))
                .containsOnly(Colours.WHITE, Colours.RULE);
    }

    @Test
    void everyFigureOfSimulatedDataSaysSo() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(DayPage.render(SampleReport.day()));
        files.putAll(StationPage.render(SampleReport.station(SampleReport.STATIONS.get(0))));
        files.keySet().removeIf(name -> !name.endsWith(".png"));
        assertThat(files.keySet())
                .map(name -> name.replaceAll(".*2024080_|.png", ""))
                .containsExactlyInAnyOrder(
                        "MAP",
                        "RMS",
                        "SHEET",
                        "SECTIONS",
                        "LAYERS",
                        "PLASMASPHERE",
                        "DIFFERENCE",
                        "STATIONS",
                        "FORECAST",
                        "FORECAST_ERROR",
                        "DISTURBANCE",
                        "TEC",
                        "SKY");
        for (byte[] png : files.values()) {
            assertThat(badge(read(png))).isEqualTo(Colours.ALERT);
        }
        assertThat(badge(read(new Picture(800, 200, "", REAL).png()))).isEqualTo(Colours.WHITE);
    }

    @Test
    void mapsOfAnyShapeCanBeDrawn() throws IOException {
        for (Grid grid : List.of(
                new Grid(5, 100, 1, 1, 1, 1),
                new Grid(80, -180, 2.5, 5, 5, 73),
                new Grid(-40, 175, 1, 1, 60, 9),
                new Grid(-87.5, 0, 2.5, 5, 71, 72))) {
            float[][] tec = new float[2][grid.cells()];
            Arrays.fill(tec[1], 10);
            TecMap map = new TecMap(grid, new double[] {DAY.low(), DAY.low() + 7200}, tec, 450e3);
            for (byte[] png : FileFigures.ofMap(new NamedMap("", map), Double.NaN, false, false)
                    .values()) {
                assertThat(read(png).getHeight()).isBetween(300, 2000);
            }
        }
    }

    @Test
    void aFullRatePassIsThinnedAndBrokenAtItsGap() {
        RayTable rays = RayTable.ofSize(600);
        for (int row = 0; row < rays.size(); row++) {
            rays.time()[row] = row < 300 ? row : row + 200;
            rays.satellite()[row] = Satellite.parse("G07");
        }
        PlottedArc pass = PlottedArc.all(rays).get(0);
        assertThat(pass.rows()).hasSize(20).startsWith(0, 30, 60);
        assertThat(IntStream.range(0, 20).filter(i -> !pass.joins(i))).containsExactly(0, 10);
    }

    private static MapFigures figures(Grid grid) {
        return new MapFigures(new BaseMap(grid.region(), SampleReport.DAY, List.of()), REAL);
    }

    private static int badge(BufferedImage image) {
        return image.getRGB(image.getWidth() - Picture.MARGIN - 3, 21) & 0xffffff;
    }

    private static BufferedImage read(byte[] png) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(png));
    }

    private static int colourAt(BufferedImage image, Panel panel, double across, double up) {
        return image.getRGB((int) panel.x(across), (int) panel.y(up)) & 0xffffff;
    }

    private static double valueAt(BufferedImage image, Panel panel, double across, double up, ColourScale scale) {
        int level = scale.palette().css().indexOf(Colours.css(colourAt(image, panel, across, up)));
        assertThat(level).as("a colour of the scale").isNotNegative();
        return scale.range().low()
                + (level + 0.5) / scale.palette().css().size() * scale.range().width();
    }
}
