package corefall.core.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Puts I/O errors into words. Many of Java's carry only a file name, with the reason in their class. */
public final class IoErrors {
    private IoErrors() {}

    /** The file, if the error names one, and the reason. */
    public static String describe(IOException error) {
        return error instanceof FileSystemException named && named.getFile() != null
                ? named.getFile() + ": " + reason(error)
                : reason(error);
    }

    /** The reason alone, such as "permission denied". */
    public static String reason(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (error instanceof AccessDeniedException) {
            return "permission denied";
        } else if (error instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        } else if (error instanceof NotDirectoryException) {
            return "not a folder";
        } else if (error instanceof DirectoryNotEmptyException) {
            return "a folder of that name is in the way";
        } else if (error instanceof EOFException) {
            return "the file is cut off";
        }
        String reason = error instanceof FileSystemException named ? named.getReason() : error.getMessage();
        return reason == null ? error.getClass().getSimpleName() : reason;
    }
}
