# SPDX-License-Identifier: GPL-2.0-only
# On the board headset: save what each display shows under Weston.
# shellcheck source=lib.sh
. /lab/files/lib.sh

plug_keyboard
start_weston 0

printf '#!/bin/sh\nweston --version\ngrep . /sys/class/drm/*/enabled\nexec sh\n' >/tmp/greet
chmod +x /tmp/greet
weston-terminal --shell=/tmp/greet --font-size=14 --maximized &
sleep 10

for chip in gz065pkc01-left gz065pkc01-right; do
	cat $sim/$chip/picture >/out/$chip.ppm
done
