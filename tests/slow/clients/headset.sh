# SPDX-License-Identifier: GPL-2.0-only
# On the board headset: brightnessctl, then Weston as it blanks and restarts.
# shellcheck source=lib.sh
. /lab/files/lib.sh

printf '\fHeadset' >/dev/lcd
brightnessctl --machine-readable --class=backlight --list >/out/backlights
# In the order of the directory, as Weston reads it.
find /sys/class/backlight -mindepth 1 >/out/backlight-order
plug_keyboard

start_weston 60
record_eyes started

brightnessctl --quiet --device=left-eye set 50%
for eye in /sys/bus/i2c/devices/0-005[45]; do
	echo vertical >"$eye/mirror"
	echo 45 >"$eye/contrast"
done
record_eyes adjusted
for chip in "$sim"/gz065pkc01-*; do
	echo 0 >"$chip/peak_luminance"
done

sleep 90
record idle
wake_weston
record_eyes woken
press $DIMMER
record unmended

stop_weston
record stopped
start_mended_weston
record_eyes restarted
press $DIMMER
record mended
