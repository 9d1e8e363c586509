package org.ionoflow.format.antex;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ionoflow.format.text.HeaderLine;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.ppp.Antenna;
import org.ionoflow.ppp.PhaseCentre;

/** Writes ANTEX 1.4, of antennas that are valid at all times. */
public final class AntexWriter {
    private final StringBuilder text = new StringBuilder();

    private AntexWriter() {}

    /** Each antenna's carriers must share one grid. It leaves the stream open. */
    public static void write(List<Antenna> antennas, String comment, OutputStream out) throws IOException {
        AntexWriter writer = new AntexWriter();
        writer.line("ANTEX VERSION / SYST", "     1.4            M");
        writer.line("PCV TYPE / REFANT", "A");
        writer.line("COMMENT", "%s", comment);
        writer.line("END OF HEADER", "");
        antennas.forEach(writer::antenna);
        out.write(writer.text.toString().getBytes(StandardCharsets.US_ASCII));
    }

    private void antenna(Antenna antenna) {
        PhaseCentre grid = antenna.centres().get(0);
        int sectors = grid.variations().length - 2;
        double azimuthStep = sectors < 1 ? 0 : 360.0 / sectors;
        double first = Math.toDegrees(grid.firstAngle());
        double step = Math.toDegrees(grid.step());
        line("START OF ANTENNA", "");
        line(
                "TYPE / SERIAL NO",
                "%-16s%-4s%s",
                antenna.type(),
                antenna.radome(),
                Objects.toString(antenna.satellite(), ""));
        line("METH / BY / # / DATE", "");
        line("DAZI", "%8.1f", azimuthStep);
        line("ZEN1 / ZEN2 / DZEN", "%8.1f%6.1f%6.1f", first, first + step * (grid.variations()[0].length - 1), step);
        line("# OF FREQUENCIES", "%6d", antenna.centres().size());
        for (PhaseCentre centre : antenna.centres()) {
            Ecef offset = centre.offset().times(1000);
            line("START OF FREQUENCY", "   %c%02d", centre.system().letter(), centre.band());
            line("NORTH / EAST / UP", "%10.2f%10.2f%10.2f", offset.x(), offset.y(), offset.z());
            for (int row = 0; row < centre.variations().length; row++) {
                text.append(row == 0 ? "   NOAZI" : String.format(Locale.ROOT, "%8.1f", (row - 1) * azimuthStep));
                for (float metres : centre.variations()[row]) {
                    text.append(String.format(Locale.ROOT, "%8.2f", 1000 * metres));
                }
                text.append('\n');
            }
            line("END OF FREQUENCY", "   %c%02d", centre.system().letter(), centre.band());
        }
        line("END OF ANTENNA", "");
    }

    private void line(String label, String format, Object... values) {
        text.append(HeaderLine.of(String.format(Locale.ROOT, format, values), label))
                .append('\n');
    }
}
