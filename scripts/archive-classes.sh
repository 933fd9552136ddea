#!/usr/bin/env bash
# archive-classes.sh JAVA TARGET: the last step of a build. A tiny run leaves the classes it loaded in a class-data
# archive, which the launcher hands to the JVM to start faster. Everything works without one, so this never fails.
set -u
java=$1 target=$2
rm -rf "$target/training" "$target/corefall.jsa"
"$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit="$target/corefall.jsa.part" \
  -cp "$target/corefall.jar" corefall.cli.Main run "$(dirname "$0")/../workflows/quickstart.toml" \
  --out "$target/training" --ranks 2 --wall-time 1:00:00 --set halo.particles=2000 --set 'stop.time=1 t0' \
  </dev/null >"$target/training.log" 2>&1 && mv "$target/corefall.jsa.part" "$target/corefall.jsa"
rm -rf "$target/training"
# The launcher compares the sources with this, since Maven leaves an unchanged jar alone.
touch "$target/built"
