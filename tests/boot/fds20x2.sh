# SPDX-License-Identifier: GPL-2.0-only

glass=/sys/kernel/debug/microdisplay-sim/fds20x2/glass

# Report test $1, named $2: the glass has the rows $3 and $4.
expect() {
	[ "$(cat $glass)" = "$(printf '%-20.20s\n%-20.20s' "$3" "$4")" ] ||
		printf '%s\nnot ' "$(sed 's/^/# /' $glass)"
	echo "ok $1 fds20x2: $2"
}

echo "1..2"

# Past the end of charlcd's flash of the backlight.
sleep 5
expect 1 "boots with its overlay, and keeps the kernel's greeting lit" "Linux-$(uname -r)" ""

printf 'Hello,\nworld' >/dev/lcd
sleep 0.02
expect 2 "shows what a shell writes, and shuts down lit" "Hello," "world"
