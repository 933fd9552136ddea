package corefall.cli;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** One word of the command line. Results go to standard output, progress and warnings to standard error. */
interface Command {
    int FINISHED = 0;
    int FAILED = 1;
    int BAD_INPUT = 2;
    int STOPPED = 75;

    String name();

    /** What follows the name, as {@code --help} shows it. */
    String arguments();

    /** One line on what the command does. */
    String summary();

    /** The flags, without {@code --help}. */
    Options options();

    /** Returns the exit status. */
    int run(CommandLine line) throws IOException;
}
