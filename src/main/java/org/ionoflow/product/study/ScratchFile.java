package org.ionoflow.product.study;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.ionoflow.ionosphere.study.DailyRows;

/**
 * Holds a study's values on disk, so that inputs can come in any order and memory does not grow with the days. The
 * system removes the file however the process ends.
 */
final class ScratchFile implements Closeable {
    private static final int DAYS_PER_BLOCK = 64;

    /** Values are stored XOR this, so that what was never written reads as NaN. */
    private static final int MISSING = Float.floatToIntBits(Float.NaN);

    private final FileChannel channel;
    private long end;

    ScratchFile() throws IOException {
        channel = FileChannel.open(
                Files.createTempFile("ionoflow", ".study"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** One quantity, with a fixed number of values a day. */
    final class Table implements DailyRows {
        private final int size;
        private final Map<Long, Long> blocks = new HashMap<>();

        Table(int size) {
            this.size = size;
        }

        @Override
        public float[] of(LocalDate day) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * size);
            Long block = blocks.get(Math.floorDiv(day.toEpochDay(), DAYS_PER_BLOCK));
            try {
                for (int read = 0; block != null && read >= 0 && bytes.hasRemaining(); ) {
                    read = channel.read(bytes, position(block, day) + bytes.position());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            float[] row = new float[size];
            for (int i = 0; i < size; i++) {
                row[i] = Float.intBitsToFloat(bytes.getInt(Float.BYTES * i) ^ MISSING);
            }
            return row;
        }

        /** Fills the day's gaps, keeps the values that it has, and gives how many were new. */
        int fill(LocalDate day, float[] values) throws IOException {
            float[] row = of(day);
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * size);
            int added = 0;
            for (int i = 0; i < size; i++) {
                boolean isNew = Float.isNaN(row[i]) && Float.isFinite(values[i]);
                added += isNew ? 1 : 0;
                bytes.putInt(Float.floatToIntBits(isNew ? values[i] : row[i]) ^ MISSING);
            }
            if (added > 0) {
                long block =
                        blocks.computeIfAbsent(Math.floorDiv(day.toEpochDay(), DAYS_PER_BLOCK), absent -> allocate());
                bytes.flip();
                while (bytes.hasRemaining()) {
                    channel.write(bytes, position(block, day) + bytes.position());
                }
            }
            return added;
        }

        private long allocate() {
            long start = end;
            end += (long) DAYS_PER_BLOCK * Float.BYTES * size;
            return start;
        }

        private long position(long block, LocalDate day) {
            return block + (long) Math.floorMod(day.toEpochDay(), DAYS_PER_BLOCK) * Float.BYTES * size;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
