package corefall.core.checkpoint;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A checkpoint whose bytes are not those that were written. A file that merely cannot be read is not damaged. */
public final class DamagedCheckpointException extends FileSystemException {
    private static final long serialVersionUID = 1;

    DamagedCheckpointException(Path file, String symptom) {
        super(file.toString(), null, "damaged checkpoint: " + symptom);
    }
}
