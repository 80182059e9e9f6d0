# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source=lib/modetest.sh
. /lab/files/modetest.sh

printf '\fHeadset' >/dev/lcd
light gz065pkc01-right || exit

# modetest spreads one picture over both eyes: its first bar is grey, its last blue.
seen="$(colour gz065pkc01-left 100 100) $(colour gz065pkc01-right 2500 100)"
read -r text <"$sim/fds20x2/glass"

echo "1..1"
[ "$seen $text" = "111 001 Headset" ] || printf '# %s\nnot ' "$seen $text"
echo "ok 1 headset: boots, lights both eyes and the text, and shuts down lit"
