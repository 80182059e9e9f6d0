# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source=lib/modetest.sh
. /lab/files/modetest.sh

test_modetest fm04122a 1024
