package corefall.runner;

import corefall.core.checkpoint.CheckpointHeader;
import corefall.core.engine.Epoch;
import corefall.core.engine.Particles;
import corefall.core.halo.Halo;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state that one rank starts from. */
final class Origin {
    /** The entry of the history by which a branch knows the checkpoint that it came from. */
    static final String BRANCH_MARK = "branch_energy";

    final int particleCount;
    final double particleMass;

    /** Null for a halo. */
    final @Nullable CheckpointHeader header;

    /** The run's own checkpoint, or null if the run is new. */
    final @Nullable Path resumed;

    private @Nullable Particles share;

    Origin(Halo halo, Particles share) {
        particleCount = halo.count();
        particleMass = halo.particleMass();
        header = null;
        resumed = null;
        this.share = share;
    }

    Origin(CheckpointHeader header, @Nullable Path resumed, Particles share) {
        particleCount = header.particleCount();
        particleMass = header.particleMass();
        this.header = header;
        this.resumed = resumed;
        this.share = share;
    }

    Epoch epoch() {
        return header == null ? Epoch.START : header.survey().epoch();
    }

    /** Hands over this rank's particles, once, so that their memory goes when the stepper is done with it. */
    Particles takeShare() {
        Particles taken = Objects.requireNonNull(share);
        share = null;
        return taken;
    }
}
