#!/bin/sh
# record.sh CHECKOUT FOLDER: writes down the facts of the release that is built in CHECKOUT. See README.md.
set -eu

target=$(readlink -f "$1")/firmware/target
root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for jar in "$target/pluckbox.jar" "$target"/lib/pluckbox-*.jar; do
  jar tf "$jar"
done | grep '\.class$' | grep -v '/internal/\|-info' | sed 's/\.class$//; s,/,.,g' | sort | while read -r type; do
  if javap -cp "$target/pluckbox.jar:$target/lib/*" "$type" | grep -q '^public'; then echo "$type"; fi
done >"$2/types.txt"
basename -s .toml "$1"/config/bodies/*.toml >"$2/factory-bodies.txt"

junit=$(find "$HOME/.m2/repository/org/junit" "$HOME/.m2/repository/org/opentest4j" -name '*.jar' | sort -rV | paste -sd:)
tests=$root/firmware/target/test-classes:$root/dsp/target/test-classes
LC_ALL=C.UTF-8 java -cp "$target/pluckbox.jar:$target/lib/*:$tests:$junit" pluckbox.firmware.released.Recorder "$2" "$work"
