# shellcheck shell=bash
# Keeps a checkout's jar up to date. Sourced by ./corefall and ./dev.

# maven HOME ARGUMENT...: runs Maven in the checkout.
maven() {
  local root=$1
  shift
  if ! command -v mvn >/dev/null; then
    echo "corefall: building needs Maven (mvn) and a JDK, 17 or later" >&2
    return 1
  fi
  (cd "$root" && mvn -B "$@")
}

is_stale() {
  local root=$1 built=$1/workflows/target/built
  [[ ! -f $built || $root/.mpj/linked -nt $built ]] ||
    [[ -n $(find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/{main,mpj} -newer "$built" -print -quit 2>/dev/null) ]]
}

# build_if_stale HOME: many ranks may call this at once, and one of them builds.
build_if_stale() {
  local root=$1
  is_stale "$root" || return 0
  mkdir -p "$root/target"
  (
    if command -v flock >/dev/null; then flock 9 || true; fi
    is_stale "$root" || exit 0
    echo "corefall: building (the first time takes a minute)" >&2
    local log=$root/target/build.log
    if ! maven "$root" -q package -Dmaven.test.skip=true </dev/null >"$log" 2>&1; then
      cat "$log" >&2
      exit 1
    fi
  ) 9>"$root/target/build.lock"
}
