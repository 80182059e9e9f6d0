# SPDX-License-Identifier: GPL-2.0-only
# On the board fm03131a: sensors and brightnessctl, with the panel off and lit.
# shellcheck source=lib.sh
. /lab/files/lib.sh

echo 200 >$sim/fm03131a/temperature
sensors >/out/sensors-off 2>&1
brightnessctl --quiet set 60
record off

# modetest keeps the picture up until its input ends.
sleep 1000000 | modetest -M microdisplay-sim -r >/dev/null 2>&1 &
sleep 5
record preset
sensors >/out/sensors-lit 2>&1
drm_info -j >/out/drm_info.json

for level in 100% 0 1; do
	brightnessctl --quiet set $level
	record $level
done

brightnessctl --quiet set 60
brightnessctl --quiet --save set 50%-
record lowered
brightnessctl --quiet --restore
record restored
