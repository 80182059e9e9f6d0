# SPDX-License-Identifier: GPL-2.0-only
# On the board headset with rotated.dtso: Weston's rotation and its brightness keys.
# shellcheck source=lib.sh
. /lab/files/lib.sh

plug_keyboard
start_mended_weston
record_eyes started
drm_info -j >/out/drm_info.json

press $DIMMER
record dimmer
press $DIMMER
record dimmest
press $BRIGHTER
record brighter
