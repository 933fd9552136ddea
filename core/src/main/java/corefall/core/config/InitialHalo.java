package corefall.core.config;

import corefall.core.halo.Halo;
import corefall.core.halo.HaloModel;
import corefall.core.halofile.HaloFile;
import org.jspecify.annotations.Nullable;

/** Where a run's particles come from. Nothing is sampled or read before it is asked for. */
public interface InitialHalo {
    Halo open();

    /** The analytic model, or null for a file. */
    @Nullable
    HaloModel model();

    /** The file as read, or null for a model. */
    @Nullable
    HaloFile file();
}
