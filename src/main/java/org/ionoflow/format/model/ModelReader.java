package org.ionoflow.format.model;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ionoflow.format.netcdf.CfDataset;
import org.ionoflow.format.netcdf.Dataset;
import org.ionoflow.format.netcdf.NetcdfArray;
import org.ionoflow.format.netcdf.NetcdfReader;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.model.LayeredModel;
import org.ionoflow.ionosphere.model.Plasmasphere;
import org.ionoflow.ionosphere.model.SmoothLayers;
import org.ionoflow.tec.MappingFunction;
import org.jspecify.annotations.Nullable;

/** Reads a model file, also after netCDF tools have copied it or cut out a part. */
public final class ModelReader {
    /** TECU. Far beyond any ionosphere, and far below netCDF's default fill value, 1e37. */
    private static final double MOST_TEC = 1e5;

    /** Metres: the GPS orbits. */
    private static final double HIGHEST_SHELL = 20_200_000;

    /** Of a step. Coordinates that a tool has stored as floats are this uneven. */
    private static final double UNEVEN = 1e-3;

    /** 2200-01-01. */
    private static final double LATEST_UTC = GpsTime.of(2200, 1, 1, 0, 0, 0);

    private final String name;
    private final NetcdfReader netcdf;
    private Dataset dataset = Dataset.empty();

    /** Reads the header of any netCDF file; then one of {@link #read} and {@link #readEpochsUtc} may be called. */
    public ModelReader(String name, InputStream in) throws IOException {
        this.name = name;
        this.netcdf = new NetcdfReader(name, in);
    }

    /** Whether a file whose header holds this text is a model. */
    public static boolean recognises(String start) {
        return NetcdfReader.recognises(start) && start.contains(ModelFile.VERSION_ATTRIBUTE);
    }

    /** False for other netCDF files. */
    public boolean isModel() {
        return netcdf.attributes().containsKey(ModelFile.VERSION_ATTRIBUTE);
    }

    /** Whether the model rests on simulated data. */
    public boolean simulated() {
        return first(netcdf.attributes().get("simulated")) > 0;
    }

    /** The epochs between which the model is valid, without reading its layers. */
    public double[] readEpochsUtc() throws IOException {
        load((ModelFile.DETAIL + "time")::equals);
        return epochs(ModelFile.DETAIL);
    }

    @SuppressWarnings("NullAway") // On Java 17 it cannot see in a class file that the RMS array is nullable.
    public ModelFile read() throws IOException {
        load(variable -> !variable.equals("plasmasphere_vtec"));
        Grid grid = grid(ModelFile.DETAIL);
        List<String> axes = ModelFile.axes(ModelFile.DETAIL);
        TecMap detail = new TecMap(
                grid,
                epochs(ModelFile.DETAIL),
                sheets("detail_vtec", axes, grid, true),
                dataset.variables().containsKey("vtec_sigma") ? sheets("vtec_sigma", axes, grid, true) : null,
                heights("detail_height", List.of())[0]);
        return new ModelFile(new LayeredModel(smooth(), detail), text("institution"), simulated());
    }

    private void load(Predicate<String> wanted) throws IOException {
        if (!isModel()) {
            throw error("this netCDF file is not an Ionoflow model. Give the one in a day's model folder");
        }
        double version = first(netcdf.attributes().get(ModelFile.VERSION_ATTRIBUTE));
        if (version != ModelFile.VERSION) {
            throw error("the model has format version " + (long) version + ", and this release reads version "
                    + ModelFile.VERSION + ". Use a newer Ionoflow");
        }
        dataset = netcdf.read(wanted);
    }

    private SmoothLayers smooth() throws FormatException {
        Grid grid = grid("");
        double[] epochs = epochs("");
        requireEven("time", epochs);
        double[] heights = heights("shell", List.of("shell"));
        float[][] sheets = sheets("shell_vtec", ModelFile.shellAxes(), grid, false);
        List<TecMap> shells = new ArrayList<>();
        for (int shell = 0; shell < heights.length; shell++) {
            float[][] tec = new float[epochs.length][];
            for (int epoch = 0; epoch < tec.length; epoch++) {
                tec[epoch] = sheets[epoch * heights.length + shell];
            }
            shells.add(new TecMap(grid, epochs, tec, heights[shell]));
        }
        double[] axis = numbers("dipole_axis", List.of("xyz"), -1, 1);
        if (axis.length != 3 || Math.abs(new Ecef(axis[0], axis[1], axis[2]).norm() - 1) > 1e-3) {
            throw error("dipole_axis is not a unit vector");
        }
        TecMap factor = new TecMap(
                grid,
                epochs,
                sheets("plasmasphere_factor", ModelFile.axes(""), grid, false),
                heights("plasmasphere_height", List.of())[0]);
        return new SmoothLayers(
                List.copyOf(shells), factor, new Plasmasphere(new Ecef(axis[0], axis[1], axis[2])), mapping());
    }

    private MappingFunction mapping() throws FormatException {
        String word = text("mapping_function");
        return Arrays.stream(MappingFunction.values())
                .filter(mapping -> mapping.name().equals(word))
                .findAny()
                .orElseThrow(() -> error("mapping_function must be SLM or MSLM, not " + Lines.quote(word)));
    }

    private String text(String attribute) {
        return netcdf.attributes()
                .getOrDefault(attribute, NetcdfArray.ofText(""))
                .text();
    }

    private double[] epochs(String prefix) throws FormatException {
        String axis = prefix + "time";
        String units = variable(axis, List.of(axis))
                .attributes()
                .getOrDefault("units", NetcdfArray.ofText(""))
                .text();
        if (!units.matches("seconds since 1980-0?1-0?6[ T0:.+Z]*(UTC)?")) {
            throw error(axis + " is in " + Lines.quote(units) + ", and should be in " + CfDataset.TIME_UNITS);
        }
        double[] epochs = numbers(axis, List.of(axis), 0, LATEST_UTC);
        if (IntStream.range(1, epochs.length).anyMatch(epoch -> epochs[epoch] <= epochs[epoch - 1])) {
            throw error(axis + " does not increase");
        }
        return epochs;
    }

    private Grid grid(String prefix) throws FormatException {
        double[] latitudes = numbers(prefix + "lat", List.of(prefix + "lat"), -180, 180);
        double[] longitudes = numbers(prefix + "lon", List.of(prefix + "lon"), -720, 720);
        return new Grid(
                latitudes[0],
                longitudes[0],
                requireEven(prefix + "lat", latitudes),
                requireEven(prefix + "lon", longitudes),
                latitudes.length,
                longitudes.length);
    }

    /** Gives the step, without its binary rounding; 1 for a single node. */
    private double requireEven(String axis, double[] nodes) throws FormatException {
        int last = nodes.length - 1;
        double step = last == 0 ? 1 : Math.rint((nodes[last] - nodes[0]) / last * 1e9) / 1e9;
        for (int node = 0; node <= last; node++) {
            if (!(Math.abs(nodes[node] - nodes[0] - node * step) < UNEVEN * step)) {
                throw error(axis + " does not increase in equal steps");
            }
        }
        return step;
    }

    private double[] heights(String variable, List<String> dimensions) throws FormatException {
        return numbers(variable, dimensions, LayeredModel.HIGHEST_OBSERVER + 1, HIGHEST_SHELL);
    }

    private double[] numbers(String variable, List<String> dimensions, double least, double most)
            throws FormatException {
        NetcdfArray values = variable(variable, dimensions).values();
        double[] numbers = new double[values.count()];
        for (int index = 0; index < numbers.length; index++) {
            numbers[index] = values.number(index);
            if (!(numbers[index] >= least && numbers[index] <= most)) {
                throw impossible(variable, index, numbers[index]);
            }
        }
        return numbers;
    }

    /** The variable cut into maps of the grid, with NaN for its fill value. */
    private float[][] sheets(String name, List<String> dimensions, Grid grid, boolean mayHaveGaps)
            throws FormatException {
        Dataset.Variable variable = variable(name, dimensions);
        double fill = first(variable.attributes().get("_FillValue"));
        int cells = grid.cells();
        float[][] sheets = new float[variable.values().count() / cells][cells];
        for (int index = 0; index < variable.values().count(); index++) {
            double value = variable.values().number(index);
            boolean missing = Double.isNaN(value) || value == fill;
            if (missing ? !mayHaveGaps : Math.abs(value) > MOST_TEC) {
                throw impossible(name, index, value);
            }
            sheets[index / cells][index % cells] = missing ? Float.NaN : (float) value;
        }
        return sheets;
    }

    private Dataset.Variable variable(String name, List<String> dimensions) throws FormatException {
        Dataset.Variable variable = dataset.variables().get(name);
        if (variable == null || variable.values().count() == 0) {
            throw error("the variable " + name + " is missing or empty. Use the file as Ionoflow wrote it");
        }
        if (!variable.dimensions().equals(dimensions)) {
            throw error("the variable " + name + " should have the dimensions " + dimensions);
        }
        if (variable.attributes().containsKey("scale_factor")
                || variable.attributes().containsKey("add_offset")) {
            throw error("the variable " + name + " is packed with a scale or an offset. Unpack it");
        }
        return variable;
    }

    /** NaN where the attribute is absent, empty or text. */
    private static double first(@Nullable NetcdfArray attribute) {
        return attribute == null || attribute.count() == 0 ? Double.NaN : attribute.number(0);
    }

    private FormatException impossible(String variable, int index, double value) {
        return error("value " + (index + 1) + " of " + variable + " cannot be " + (float) value
                + ", so the file is damaged. Fetch or copy it again");
    }

    private FormatException error(String reason) {
        return new FormatException(name, reason);
    }
}
