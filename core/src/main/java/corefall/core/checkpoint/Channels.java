package corefall.core.checkpoint;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;

/** Positional reads and writes of whole buffers. One call of a channel may move fewer bytes, as on a full disk. */
final class Channels {
    private Channels() {}

    static ByteBuffer read(FileChannel channel, long address, int bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        fill(channel, address, buffer);
        return buffer;
    }

    /** Reads up to the buffer's limit, and rewinds it. */
    static void fill(FileChannel channel, long address, ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, address + buffer.position()) < 0) {
                throw new EOFException("a checkpoint was cut short while it was being read");
            }
        }
        buffer.rewind();
    }

    /** Writes up to the buffer's limit, and rewinds it. */
    static void write(FileChannel channel, long address, ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            channel.write(buffer, address + buffer.position());
        }
        buffer.rewind();
    }

    /** The CRC-32C of a buffer's first bytes. */
    static int checksum(ByteBuffer buffer, int bytes) {
        CRC32C crc = new CRC32C();
        crc.update(buffer.slice(0, bytes));
        return (int) crc.getValue();
    }
}
