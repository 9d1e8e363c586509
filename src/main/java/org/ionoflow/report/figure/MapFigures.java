package org.ionoflow.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.Panel;
import org.ionoflow.report.draw.Picture;
import org.ionoflow.report.draw.Picture.Align;
import org.ionoflow.report.draw.Picture.LegendEntry;

/** The figures of gridded quantities over one region. */
public final class MapFigures {
    private static final int LEFT = 100;
    private static final int BAR = 180;
    private static final int SHEET_MAPS = 12;

    /** A panel of a sheet; an epoch of -1 leaves it empty. */
    public record Tile(String label, MapQuantity layer, int epoch) {}

    private final BaseMap baseMap;
    private final Caption caption;

    public MapFigures(BaseMap baseMap, Caption caption) {
        this.baseMap = baseMap;
        this.caption = caption;
    }

    /** One large map. */
    public byte[] single(String title, MapQuantity layer, int epoch) {
        double utc = layer.series().epochsUtc()[epoch];
        int height = (int) Math.min(800, (1400 - LEFT - BAR) * baseMap.aspect());
        int width = (int) (height / baseMap.aspect());
        int whole = Math.max(1100, width + LEFT + BAR);
        Picture picture = new Picture(whole, height + 240, title + ", " + Labels.instant(utc), caption);
        Panel panel = map(picture, (whole - width + LEFT - BAR) / 2, 150, width, layer, epoch);
        picture.legend(Picture.MARGIN, Picture.TOP + 14, withNoData(baseMap.detail(panel, utc), layer, epoch));
        panel.latitudeAxis();
        panel.longitudeAxis(false);
        picture.colourBar(panel.right() + 30, panel.top(), panel.height(), layer.scale());
        return picture.png();
    }

    private static List<LegendEntry> withNoData(List<LegendEntry> keys, MapQuantity layer, int epoch) {
        List<LegendEntry> all = new ArrayList<>(keys);
        float[] values = layer.series().values()[epoch];
        if (IntStream.range(0, values.length).anyMatch(cell -> Float.isNaN(values[cell]))) {
            all.add(new LegendEntry("No data", Colours.NO_DATA, Picture.Mark.BAND));
        }
        return all;
    }

    private Panel map(Picture picture, int left, int top, int width, MapQuantity layer, int epoch) {
        Panel panel = new Panel(
                picture, left, top, width, (int) (width * baseMap.aspect()), baseMap.longitudes(), baseMap.latitudes());
        if (epoch < 0) {
            picture.fill(left, top, width, panel.height(), Colours.NO_DATA);
        } else if (layer.smooth()) {
            raster(panel, layer, epoch);
        } else {
            cells(panel, layer, epoch);
        }
        return panel;
    }

    /** Each pixel takes its nearest node, so that a lone node shows. */
    private static void cells(Panel panel, MapQuantity layer, int epoch) {
        Grid grid = layer.series().grid();
        float[] values = layer.series().values()[epoch];
        for (int row = 0; row < panel.height(); row++) {
            double latitude = panel.upAt(row);
            panel.paintRow(
                    row,
                    column -> {
                        int cell = grid.nearestCell(latitude, panel.acrossAt(column));
                        return cell < 0 ? Double.NaN : values[cell];
                    },
                    layer.scale());
        }
    }

    /** Interpolates each row of pixels at the grid's columns, then blends along it, which is far quicker than by pixel. */
    private static void raster(Panel panel, MapQuantity layer, int epoch) {
        Grid grid = layer.series().grid();
        int[] before = new int[panel.width()];
        double[] weight = new double[panel.width()];
        for (int column = 0; column < before.length; column++) {
            double middle = (grid.west() + grid.east()) / 2;
            double place = (middle + Geodetic.wrapDegrees(panel.acrossAt(column) - middle) - grid.west())
                    / grid.longitudeStep();
            boolean inside = place >= 0 && place <= grid.columns() - 1;
            before[column] = inside ? (int) place : 0;
            weight[column] = inside ? place - (int) place : Double.NaN;
        }
        double[] atNodes = new double[grid.columns() + 1];
        for (int row = 0; row < panel.height(); row++) {
            profile(
                    atNodes,
                    panel.upAt(row),
                    (column, latitude) ->
                            grid.interpolate(layer.series().values()[epoch], latitude, grid.longitude((int) column)));
            panel.paintRow(row, atNodes, before, weight, layer.scale());
        }
    }

    private static void profile(double[] atNodes, double place, DoubleBinaryOperator valueAtNodeAndPlace) {
        for (int node = 0; node < atNodes.length - 1; node++) {
            atNodes[node] = valueAtNodeAndPlace.applyAsDouble(node, place);
        }
    }

    /** Twelve maps on one scale: the first in each twelfth of a span of UTC, which for a day is every two hours. */
    public byte[] sheet(String title, MapQuantity layer, AxisRange span) {
        double slot = Math.ceil(span.width() / SHEET_MAPS / 7200 - 1e-6) * 7200;
        double[] epochs = layer.series().epochsUtc();
        int[] filled = layer.series().filledEpochs();
        boolean days = !GpsTime.day(span.low()).equals(GpsTime.day(span.low() + (SHEET_MAPS - 1) * slot));
        List<Tile> tiles = new ArrayList<>();
        for (int i = 0; i < SHEET_MAPS; i++) {
            double from = span.low() + i * slot;
            int epoch = Arrays.stream(filled)
                    .filter(e -> epochs[e] >= from && epochs[e] < from + slot)
                    .findFirst()
                    .orElse(-1);
            double utc = epoch < 0 ? from : epochs[epoch];
            String when = days ? Labels.instant(utc).substring(5) : Labels.clock(utc) + " UT";
            tiles.add(new Tile(when + (epoch < 0 ? ", no map" : ""), layer, epoch));
        }
        return tiles(title, tiles, baseMap.aspect() < 0.55 ? 3 : baseMap.aspect() > 1.3 ? 6 : 4);
    }

    /** Small maps in rows. Rows that follow each other on one scale share a colour bar. */
    public byte[] tiles(String title, List<Tile> tiles, int columns) {
        int width = Math.min((Picture.WIDTH - LEFT - BAR) / columns - 24, (int) (420 / baseMap.aspect()));
        int pitch = (int) (width * baseMap.aspect()) + 46;
        int rows = tiles.size() / columns;
        Picture picture = new Picture(
                Math.max(1100, LEFT + BAR + columns * (width + 24)), Picture.TOP + rows * pitch + 90, title, caption);
        int barTop = -1;
        for (int i = 0; i < tiles.size(); i++) {
            Tile tile = tiles.get(i);
            Panel panel = map(
                    picture,
                    LEFT + i % columns * (width + 24),
                    Picture.TOP + 40 + i / columns * pitch,
                    width,
                    tile.layer(),
                    tile.epoch());
            baseMap.outline(panel);
            picture.label(tile.label(), panel.left(), panel.top() - 17, Align.LEFT);
            if (i % columns == 0) {
                panel.latitudeAxis();
            }
            if (i / columns == rows - 1) {
                panel.longitudeAxis(i < tiles.size() - 1);
            }
            barTop = barTop < 0 ? panel.top() : barTop;
            if (i == tiles.size() - 1
                    || !tiles.get(i + 1).layer().scale().equals(tile.layer().scale())) {
                picture.colourBar(
                        panel.right() + 30,
                        barTop,
                        panel.bottom() - barTop,
                        tile.layer().scale());
                barTop = -1;
            }
        }
        return picture.png();
    }

    /** Latitude against time along a meridian, and longitude against time along a parallel. */
    public byte[] sections(String title, MapQuantity layer, AxisRange span) {
        double[] centre = baseMap.centre();
        double latitude = Math.rint(centre[0] * 10) / 10;
        double longitude = Math.rint(centre[1] * 10) / 10;
        Picture picture = new Picture(Picture.WIDTH, 1020, title + " by latitude, longitude and time", caption);
        Panel meridian = new Panel(picture, 140, 180, 1270, 350, span, baseMap.latitudes());
        Panel parallel = new Panel(picture, 140, 566, 1270, 350, span, baseMap.longitudes());
        section(meridian, layer, (epoch, place) -> layer.at((int) epoch, place, longitude));
        section(parallel, layer, (epoch, place) -> layer.at((int) epoch, latitude, place));
        meridian.latitudeAxis();
        parallel.longitudeAxisAtLeft();
        picture.upright("Latitude along " + Labels.longitude(longitude), 42, meridian.top() + 175);
        picture.upright("Longitude along " + Labels.latitude(latitude), 42, parallel.top() + 175);
        meridian.localTimeAxis(longitude);
        parallel.universalTimeAxis();
        picture.colourBar(meridian.right() + 40, meridian.top(), parallel.bottom() - meridian.top(), layer.scale());
        return picture.png();
    }

    static void section(Panel panel, MapQuantity layer, DoubleBinaryOperator valueAtEpochAndPlace) {
        double[] epochs = layer.series().epochsUtc();
        double gap = layer.series().gap();
        // Each column's place among the epochs, and each row's values at them, are worked out once.
        int[] before = new int[panel.width()];
        double[] weight = new double[panel.width()];
        for (int column = 0; column < before.length; column++) {
            double utc = panel.acrossAt(column);
            int found = Arrays.binarySearch(epochs, utc);
            int epoch = Math.min(epochs.length - 2, found >= 0 ? found : -found - 2);
            boolean covered = epoch >= 0 && utc <= epochs[epoch + 1] && epochs[epoch + 1] - epochs[epoch] <= gap;
            before[column] = covered ? epoch : 0;
            weight[column] = covered ? (utc - epochs[epoch]) / (epochs[epoch + 1] - epochs[epoch]) : Double.NaN;
        }
        double[] atEpochs = new double[epochs.length + 1];
        for (int row = 0; row < panel.height(); row++) {
            profile(atEpochs, panel.upAt(row), valueAtEpochAndPlace);
            panel.paintRow(row, atEpochs, before, weight, layer.scale());
        }
        panel.frame();
    }
}
