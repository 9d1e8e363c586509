package org.ionoflow.format.raw;

/**
 * Finds the frames of RTCM 3 and UBX in bytes that come in pieces of any size. After a failed checksum the search goes on
 * at the next byte, so a damaged or cut frame hides no other.
 */
public final class FrameScanner {
    /** The two kinds of frame. */
    public enum Protocol {
        RTCM,
        UBX
    }

    /** Takes each frame whose checksum holds. */
    public interface Listener {
        /** The bytes are valid during the call. For UBX they begin with the class, the id and the length. */
        void frame(Protocol protocol, byte[] bytes, int offset, int length);
    }

    public static final int RTCM_PREAMBLE = 0xd3;

    private static final int UBX_PREAMBLE = 0xb5;

    /** Bytes. RXM-RAWX with 255 measurements is the longest message that receivers send. */
    private static final int LONGEST_UBX = 8 + 16 + 32 * 255;

    private static final int NO_FRAME = -1;

    private final Listener listener;
    private final byte[] buffer = new byte[2 * LONGEST_UBX];
    private int filled;
    private long bufferStart;
    private long frameStart = -1;
    private long frames;
    private long failed;
    private long failedUntil;
    private long strayBytes;
    private long checkedInVain;

    public FrameScanner(Listener listener) {
        this.listener = listener;
    }

    /** Whether the bytes hold a whole frame. */
    public static boolean findsFrame(byte[] bytes, int length) {
        FrameScanner scanner = new FrameScanner((protocol, frame, offset, size) -> {});
        scanner.accept(bytes, 0, length);
        scanner.end();
        return scanner.frames > 0;
    }

    public void accept(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, buffer.length - filled);
            System.arraycopy(bytes, offset + done, buffer, filled, count);
            filled += count;
            done += count;
            scan(false);
        }
    }

    /** No more bytes will come, so a frame that has begun is cut off, and others may begin inside it. */
    public void end() {
        scan(true);
    }

    private void scan(boolean ended) {
        int at = 0;
        while (at < filled) {
            int length = lengthAt(at);
            if (length > filled - at) {
                if (!ended) {
                    break;
                }
                // Nearly every log ends inside a frame, which is no fault.
                failedUntil = Long.MAX_VALUE;
            } else if (length != NO_FRAME && deliver(at, length)) {
                at += length;
                continue;
            } else if (frames > 0 && bufferStart + at >= failedUntil) {
                if (length != NO_FRAME) {
                    failed++;
                    failedUntil = bufferStart + at + length;
                } else if (buffer[at] < '\t') {
                    strayBytes++;
                }
            }
            at++;
        }
        System.arraycopy(buffer, at, buffer, 0, filled - at);
        filled -= at;
        bufferStart += at;
    }

    /** The length of the frame that seems to begin here. Where its header is not whole yet, that of the shortest. */
    private int lengthAt(int at) {
        int left = filled - at;
        if (unsigned(at) == RTCM_PREAMBLE) {
            return left < 3 ? 6 : unsigned(at + 1) > 3 ? NO_FRAME : 6 + (unsigned(at + 1) << 8 | unsigned(at + 2));
        }
        if (unsigned(at) != UBX_PREAMBLE || (left > 1 && buffer[at + 1] != 'b')) {
            return NO_FRAME;
        }
        int length = left < 6 ? 8 : 8 + (unsigned(at + 5) << 8 | unsigned(at + 4));
        return length > LONGEST_UBX ? NO_FRAME : length;
    }

    private boolean deliver(int at, int length) {
        boolean rtcm = unsigned(at) == RTCM_PREAMBLE;
        if (rtcm ? Crc24.of(buffer, at, length) != 0 : !fletcherHolds(at, length)) {
            checkedInVain += length;
            return false;
        }
        frames++;
        failedUntil = 0;
        frameStart = bufferStart + at;
        listener.frame(rtcm ? Protocol.RTCM : Protocol.UBX, buffer, at + (rtcm ? 3 : 2), length - (rtcm ? 6 : 4));
        return true;
    }

    private boolean fletcherHolds(int at, int length) {
        int sum = 0;
        int sumOfSums = 0;
        for (int index = at + 2; index < at + length - 2; index++) {
            sum += buffer[index];
            sumOfSums += sum;
        }
        return (byte) sum == buffer[at + length - 2] && (byte) sumOfSums == buffer[at + length - 1];
    }

    private int unsigned(int at) {
        return buffer[at] & 0xff;
    }

    /** The number of bytes before the frame that was found last; -1 before the first. */
    public long frameStart() {
        return frameStart;
    }

    /** The frames whose checksum failed, after the first good one. */
    public long failed() {
        return failed;
    }

    /** The bytes between frames that are not text. */
    public long strayBytes() {
        return strayBytes;
    }

    /** Whether false frame headers have cost a hundred times the work of the bytes themselves, as in no real log. */
    public boolean swamped() {
        return checkedInVain > (1 << 24) + 100 * bufferStart;
    }
}
