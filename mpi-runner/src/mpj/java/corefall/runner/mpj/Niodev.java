package corefall.runner.mpj;

import java.net.InetAddress;
import java.util.concurrent.CompletableFuture;
import mpi.MPI;

/** Starts MPJ Express on niodev, its TCP device. */
final class Niodev implements Link.Opener {
    /** 128 KiB and a little: most steps' messages fit, and a socket's buffer takes a whole frame at once. */
    private static final int FRAME_WORDS = 18_000;

    /**
     * Above this size in bytes, niodev shakes hands first and starts a thread for each message, which is also where its
     * calls of {@code System.exit(0)} are. No frame is that large.
     */
    private static final int EAGER_LIMIT = 2 * Long.BYTES * FRAME_WORDS;

    @Override
    public Link open(int process, int processes, int serverPort) {
        String settings = "#Number of Processes;" + processes + ";#Protocol Switch Limit;" + EAGER_LIMIT
                + ";#Server Name;" + InetAddress.getLoopbackAddress().getHostAddress() + ";#Server Port;"
                + serverPort;
        String[] arguments = {Integer.toString(process), settings, "niodev"};
        // niodev's reading thread ends without a word when a socket fails. A group of its own lets us notice.
        ThreadGroup threads = new ThreadGroup("niodev");
        CompletableFuture.runAsync(() -> MPI.Init(arguments), task -> new Thread(threads, task, "niodev").start())
                .join();
        return new NiodevLink(processes, FRAME_WORDS, threads);
    }
}
