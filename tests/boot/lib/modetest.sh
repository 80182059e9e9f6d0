# SPDX-License-Identifier: GPL-2.0-only
# For scripts in the guest that use modetest as a user would.

sim=/sys/kernel/debug/microdisplay-sim

# Show modetest's picture on every connected panel, at its preferred mode.
light() {
	# modetest keeps the picture up until its input ends.
	sleep 1000000 | modetest -M microdisplay-sim -r >/tmp/modetest.log 2>&1 &
	for _ in $(seq 100); do
		sleep 0.3
		read -r luminance <"$sim/$1/luminance"
		[ "$luminance" -eq 0 ] || { sleep 0.3; return 0; }
	done
	cat /tmp/modetest.log >&2
	echo "$1 stays dark" >&2
	return 1
}

# The red, green and blue of a chip's pixel, each as 0 (under a quarter) or 1.
colour() {
	{ read -r _; read -r width height; } <"$sim/$1/picture"
	dd if="$sim/$1/picture" iflag=skip_bytes bs=3 count=1 status=none \
		skip=$((${#width} + ${#height} + 9 + 3 * ($3 * width + $2))) |
		od -An -tu1 | awk '{ print ($1 > 63) ($2 > 63) ($3 > 63) }'
}

# Light a panel of the given width, and leave it lit for the guest's shutdown.
test_modetest() {
	light "$1" || exit
	bars=
	for bar in 1 3 5 7 9 11 13; do
		bars="$bars $(colour "$1" $(($2 * bar / 14)) 100)"
	done
	echo "1..1"
	[ "$bars" = " 111 110 011 010 101 100 001" ] || printf '# bars:%s\nnot ' "$bars"
	echo "ok 1 $1: boots with its overlay, shows modetest's bars, and shuts down lit"
}
