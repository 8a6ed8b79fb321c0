#!/bin/sh
# store.sh CHECKOUT FOLDER: has the release that is built in CHECKOUT store its files in FOLDER. See README.md.
set -eu

release=$(readlink -f "$1")
here=$(dirname "$(readlink -f "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PLUCKBOX_NO_BUILD=1
pluckbox=$release/pluckbox
cd "$2"

cp "$release/config/pluckbox.toml" configuration/shipped.toml
cp "$release"/config/boards/*.toml boards
cp "$release"/config/presets/*.toml presets

python3 "$here/signals.py" "$work"
mkdir -p bodies tones
"$pluckbox" body build "$work/tap.wav" --table 512 -o bodies/tables.body
"$pluckbox" body build "$work/tap.wav" --excitation noise -o bodies/burst.body
"$pluckbox" body build "$work/tap.wav" --table 256 --resonators loops -o bodies/loops.body
"$pluckbox" body build "$work/tap.wav" --table 256 --resonators parallel -o bodies/bank.body
"$pluckbox" body build "$work/tap.wav" --table 256 --resonators parallel4 --emphasis loudness -o bodies/bank4.body
"$pluckbox" body build figures/voicings.toml -o bodies/several-tables.body
"$pluckbox" string fit "$work"/note-*.wav -o presets/fitted.toml --figures figures/fitted.toml
printf 'Hz, dB\n60, -12\n120, 2\n500, -4\n2500, 5\n5000, -6\n10000, -25\n' >"$work/gains.csv"
"$pluckbox" filter fit "$work/gains.csv" --zeros 8 --poles 8 -o tones/cabinet.toml
"$pluckbox" filter digitize --b 4e8 --a "1 8000 4e8" --rate 96000 -o tones/pickup-96k.toml
"$pluckbox" filter modal --b "900 0" --a "1 200 4e6" -o figures/modal.csv

# The service keeps a copy of its board only if that is a real one. It plays on without the board's pins.
rm -rf state
"$pluckbox" run --service --board boards/minimal.toml --audio null --state state --socket "$work/socket" &
daemon=$!
trap 'kill "$daemon" 2>/dev/null || true; rm -rf "$work"' EXIT
until [ -S "$work/socket" ]; do
  kill -0 "$daemon"
  sleep 0.1
done
while read -r request; do
  # shellcheck disable=SC2086 # A request is several words.
  "$pluckbox" ctl --socket "$work/socket" $request
done <<REQUESTS
preset steel
set decay 2.5
save Zither
preset presets/every-key.toml
save attic
preset mandolin
set brightness 0.3
save mandolin
preset presets/fitted.toml
save Mühle
preset attic
set harmonic 1
set pick.position 0.33
set tuning 436.5
learn decay 70
learn phaser.stages 21
set bypass 1
REQUESTS
kill "$daemon"
wait "$daemon"
