package org.ionoflow.format.model;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ionoflow.format.netcdf.CfDataset;
import org.ionoflow.format.netcdf.NetcdfArray;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.model.Ray;
import org.ionoflow.ionosphere.model.SmoothLayers;

/** Writes a model as netCDF under the CF conventions. The same model gives the same bytes. */
public final class ModelWriter {
    private static final String HOW_TO_SUM = """
            Vertical TEC is the sum of shell_vtec over all shells, plasmasphere_vtec and detail_vtec. \
            One shell may be negative where the sum is right.
            For slant TEC, read each shell and the detail at the ray's own pierce point on it, over a sphere of \
            6371 km, and multiply by the single-layer slant factor of its height (SLM), or by CODE's modified \
            one where mapping_function is MSLM. Add the plasmasphere as plasmasphere_factor says. \
            'ionoflow slant' does all this.
            Variables on (time, lat, lon) are interpolated by Catmull-Rom cubics, holding the edges; the detail is \
            interpolated linearly. The model is valid only where detail_vtec is not missing. A sum under 0.1 TECU is \
            raised to that.""";

    private static final String PLASMASPHERE = """
            Read at the pierce point at plasmasphere_height. It multiplies the integral along the ray, from 1000 to \
            20200 km, of 10^(3.9043 - 0.3145 L) / (1 + exp((L - 4.5) / 0.25)) electrons a cubic centimetre. L is the \
            shell of a centred dipole along dipole_axis.""";

    private final CfDataset dataset = new CfDataset();

    private ModelWriter() {}

    /** Leaves the stream open. */
    public static void write(ModelFile file, OutputStream out) throws IOException {
        ModelWriter writer = new ModelWriter();
        writer.describe(file);
        // The detail's times come first, so that the model's span can be read without the rest.
        writer.dataset.axes(ModelFile.DETAIL, file.model().detail());
        writer.dataset.axes("", file.model().smooth().plasmasphereFactor());
        writer.shells(file.model().smooth().shells());
        writer.plasmasphere(file.model().smooth());
        writer.detail(file.model().detail());
        writer.dataset.write(out);
    }

    private void describe(ModelFile file) {
        Map<String, NetcdfArray> all = dataset.attributes();
        all.put(ModelFile.VERSION_ATTRIBUTE, NetcdfArray.ofInt(ModelFile.VERSION));
        String title = file.simulated()
                ? "SIMULATED layered ionosphere: it does not show the real one"
                : "Layered ionosphere from GNSS observations";
        dataset.describe(title, file.agency(), file.simulated());
        all.put(
                "mapping_function",
                NetcdfArray.ofText(file.model().smooth().mapping().name()));
        all.put("comment", NetcdfArray.ofText(HOW_TO_SUM));
    }

    private void shells(List<TecMap> shells) {
        dataset.dimension("shell", shells.size());
        double[] heights = shells.stream().mapToDouble(TecMap::shellHeight).toArray();
        dataset.add("shell", List.of("shell"), NetcdfArray.ofDoubles(heights), "height of the shell", "m")
                .put("positive", NetcdfArray.ofText("up"));
        float[][] sheets = IntStream.range(0, shells.get(0).epochs())
                .boxed()
                .flatMap(epoch -> shells.stream().map(shell -> shell.tec()[epoch]))
                .toArray(float[][]::new);
        dataset.add(
                "shell_vtec",
                ModelFile.shellAxes(),
                NetcdfArray.ofFloats(sheets),
                "vertical TEC of each shell, TECU",
                CfDataset.TECU);
    }

    private void plasmasphere(SmoothLayers smooth) {
        TecMap factor = smooth.plasmasphereFactor();
        Ecef axis = smooth.plasmasphere().axis();
        dataset.dimension("xyz", 3);
        dataset.add(
                "dipole_axis",
                List.of("xyz"),
                NetcdfArray.ofDoubles(axis.x(), axis.y(), axis.z()),
                "Earth-fixed unit vector toward the dipole's northern pole",
                "1");
        height("plasmasphere_height", factor, "height at which a ray reads plasmasphere_factor");
        dataset.add(
                        "plasmasphere_factor",
                        ModelFile.axes(""),
                        NetcdfArray.ofFloats(factor.tec()),
                        "scale of the plasmasphere",
                        "1")
                .put("comment", NetcdfArray.ofText(PLASMASPHERE));
        Grid grid = factor.grid();
        float[][] vertical = new float[factor.epochs()][grid.cells()];
        for (int cell = 0; cell < grid.cells(); cell++) {
            double content = smooth.plasmasphere().content(Ray.vertical(0, grid.node(cell)));
            for (int epoch = 0; epoch < vertical.length; epoch++) {
                vertical[epoch][cell] = (float) (content * factor.tec()[epoch][cell]);
            }
        }
        dataset.add(
                "plasmasphere_vtec",
                ModelFile.axes(""),
                NetcdfArray.ofFloats(vertical),
                "vertical TEC of the plasmasphere, TECU",
                CfDataset.TECU);
    }

    private void detail(TecMap detail) {
        height("detail_height", detail, "height of the detail shell");
        withGaps("detail_vtec", detail.tec(), "vertical TEC of small-scale structure, TECU");
        float[][] rms = detail.rms();
        if (rms != null) {
            withGaps("vtec_sigma", rms, "one sigma of total vertical TEC, TECU");
        }
    }

    private void withGaps(String name, float[][] values, String longName) {
        dataset.addWithGaps(name, ModelFile.axes(ModelFile.DETAIL), values, longName, CfDataset.TECU);
    }

    private void height(String name, TecMap map, String longName) {
        dataset.add(name, List.of(), NetcdfArray.ofDoubles(map.shellHeight()), longName, "m");
    }
}
