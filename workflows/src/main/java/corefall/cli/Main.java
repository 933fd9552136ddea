package corefall.cli;

/** The {@code corefall} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(CommandRunner.run(args));
    }
}
