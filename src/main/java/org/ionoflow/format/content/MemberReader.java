package org.ionoflow.format.content;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.ionoflow.format.pack.Unpacker;
import org.ionoflow.format.raw.DateHints;
import org.jspecify.annotations.Nullable;

/**
 * Reads members of one archive in any order. An archive can only be read from its start, so from the third request on
 * its members are copied once into a scratch file, which the system removes however the process ends.
 */
public final class MemberReader {
    private static final int DIRECT_READS = 2;
    private static final int BUFFER = 1 << 16;

    private record Copy(String name, long offset) {}

    private final Path file;
    private final String name;
    private final Map<String, Copy> copies = new HashMap<>();
    private @Nullable FileChannel scratch;
    private int reads;

    /** Reads a file that messages call {@code name}. */
    public MemberReader(Path file, String name) {
        this.file = file;
        this.name = name;
    }

    /** As {@link Contents#read(Path, String, String, DateHints)}. */
    public synchronized Content read(String member, DateHints hints) throws IOException {
        if (reads++ == DIRECT_READS) {
            copyMembers();
        }
        Copy copy = copies.get(member);
        if (copy == null || scratch == null) {
            return Contents.read(file, name, member, hints);
        }
        InputStream bytes = new InflaterInputStream(
                Channels.newInputStream(scratch.position(copy.offset())), new Inflater(), BUFFER);
        return Contents.read(new Unpacker.Leaf(member, copy.name(), bytes), hints);
    }

    /** A member that is damaged, or finds no room, is left to be read from the archive, which tells what is wrong. */
    private void copyMembers() {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            FileChannel channel = FileChannel.open(
                    Files.createTempFile("ionoflow", ".members"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            scratch = channel;
            Unpacker.walk(file, name, leaf -> {
                Copy copy = new Copy(leaf.name(), channel.position());
                deflater.reset();
                DeflaterOutputStream out =
                        new DeflaterOutputStream(Channels.newOutputStream(channel), deflater, BUFFER);
                leaf.bytes().transferTo(out);
                out.finish();
                copies.put(leaf.member(), copy);
                return true;
            });
        } catch (IOException e) {
            // What was copied before the fault is sound.
        } finally {
            deflater.end();
        }
    }
}
