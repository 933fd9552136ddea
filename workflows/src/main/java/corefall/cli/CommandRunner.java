package corefall.cli;

import corefall.core.BadInputException;
import corefall.core.FailureException;
import corefall.core.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** Finds the command, parses its flags, and turns its exceptions into messages and an exit status. */
final class CommandRunner {
    private CommandRunner() {}

    static int run(String... args) {
        try {
            return dispatch(args);
        } catch (BadInputException e) {
            return report(e.getMessage(), Command.BAD_INPUT);
        } catch (FailureException e) {
            return report(e.getMessage(), Command.FAILED);
        } catch (IOException | UncheckedIOException e) {
            return report(e.toString(), Command.FAILED);
        }
    }

    private static int dispatch(String[] args) throws IOException {
        String name = args.length == 0 ? "--help" : args[0];
        if (name.equals("--version")) {
            System.out.println(Version.CURRENT);
            return Command.FINISHED;
        }
        for (Command command : Commands.all()) {
            if (command.name().equals(name)) {
                return run(command, Arrays.copyOfRange(args, 1, args.length));
            }
        }
        throw new BadInputException("unknown command " + name);
    }

    private static int run(Command command, String[] args) throws IOException {
        Options options = command.options().addOption(new Option("h", "help", false, "show this text"));
        try {
            return command.run(new DefaultParser().parse(options, args));
        } catch (ParseException e) {
            throw new BadInputException(e.getMessage() + "; see corefall " + command.name() + " --help", e);
        }
    }

    private static int report(@org.jspecify.annotations.Nullable String message, int status) {
        System.err.println("corefall: " + message);
        return status;
    }
}
