# SPDX-License-Identifier: GPL-2.0-only
"""The overlays on Linux 7.3's boards, under dt-validate, and before a chip model."""

import sys
from collections import Counter
from itertools import chain
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "overlays"))

import boards  # noqa: E402
from boards import ROOT, capture  # noqa: E402
from lablib import dtschema, fdt  # noqa: E402

# vc4 finds its panel only through this port, which the kernel's binding forgets.
KERNEL_FAULTS = {"cm4-gz065pkc01": [
    "dsi@7e700000 (brcm,bcm2711-dsi1): "
    "Unevaluated properties are not allowed ('port' was unexpected)"]}
# The lab's boards have their own.
WIRING = ("compatible", "reg", "phandle", "reset-gpios", "stereo-partner",
          "vdd-supply", "van-supply", "vee-supply")
LIGHT = """
sleep 1000000 | modetest -M microdisplay-sim -r >&2 &
for chip in /sys/kernel/debug/microdisplay-sim/gz065pkc01*; do
    for _ in $(seq 100); do
        [ "$(cat $chip/luminance)" = 0 ] || break
        sleep 0.3
    done
    echo luminance=$(cat $chip/luminance) $(cat $chip/video)
done
"""


def added(found: list[str], before: list[str]) -> list[str]:
    return list((Counter(found) - Counter(before)).elements())


def broken(tree: Path) -> Path:
    """A copy in which each display has a property that no binding knows."""
    nodes = fdt.read(tree)
    for display in boards.displays(nodes):
        display.properties["misspelt"] = b""
    return fdt.write(nodes, tree.with_suffix(".broken.dtb"))


def cut_down(base: Path, merged: Path) -> tuple[Path, Path]:
    """Copies of both that have only what the overlay has changed, and what that depends on.

    dt-validate takes most of a minute for the whole tree of an SoC.
    """
    trees = fdt.read(base), fdt.read(merged)
    old = {node.path: node.properties for node in trees[0].walk()}
    targets = {cell: node for node in trees[1].walk() for cell in node.cells("phandle")}
    pending = [node for changed in trees[1].walk()
               if changed.parent and changed.properties != old.get(changed.path)
               for node in changed.walk()]
    kept = {"/"}
    while pending:
        node = pending.pop()
        if node.path not in kept:
            kept.add(node.path)
            pending += [node.parent, *(targets[cell] for name in node.properties
                                       for cell in node.cells(name) if cell in targets)]

    for tree in trees:
        for node in tree.walk():
            node.children = [child for child in node.children if child.path in kept]
    return (fdt.write(trees[0], merged.with_suffix(".before.dtb")),
            fdt.write(trees[1], merged.with_suffix(".after.dtb")))


class Bindings(boards.BoardTest):
    def validate(self, series: str) -> None:
        overlays = boards.overlays(series)
        bases = {each: boards.board(series, each.board) for each in overlays}
        plain = {each: boards.apply(bases[each], each.name) for each in overlays}
        changed = {each: cut_down(bases[each],
                                  boards.apply(bases[each], each.name, each.parameters))
                   for each in overlays if each.parameters}
        small = {each: cut_down(bases[each], plain[each]) for each in overlays}
        wrong = {each: broken(small[each][1]) for each in overlays}
        found = dtschema.findings(series, [*chain(*small.values())])
        found |= dtschema.findings(series, [*chain(*changed.values()), *wrong.values()], quick=True)

        for each in overlays:
            with self.subTest(each.name):
                known = KERNEL_FAULTS.get(each.name, [])
                before, after = (found[tree] for tree in small[each])
                self.assertEqual(added(after, before), known)
                if each.parameters:
                    before, after = (found[tree] for tree in changed[each])
                    self.assertEqual(added(after, before + known), [])
                refusals = [line for line in found[wrong[each]] if "'misspelt'" in line]
                self.assertEqual(len(refusals), len(each.hosts) or 1)

    def test_no_overlay_adds_a_finding_on_6_12(self):
        self.validate("6.12")

    def test_no_overlay_adds_a_finding_on_7_3(self):
        self.validate("7.3")

    def test_each_overlay_wires_its_display_to_the_board_on_7_3(self):
        self.check_series("7.3")


class Modes(boards.BoardTest):
    """For an overlay whose SoC has no board in the lab."""

    def light(self, name: str, board: str, labels: list[str], host: str = "",
              append: str = "") -> list[dict]:
        """Give the lab's panels the overlay's properties, and return what their chips see."""
        text = f"/dts-v1/;\n/plugin/;\n{host}\n"
        panels = boards.displays(fdt.read(boards.compiled() / f"{name}.dtbo"))
        for label, panel in zip(labels, panels, strict=True):
            panel.name = f"&{label}"
            panel.properties = {key: value for key, value in panel.properties.items()
                                if key not in WIRING}
            panel.children = [node for node in panel.children if node.name != "port"]
            text += panel.source()
        overlay, script = boards.scratch("lab.dtso"), boards.scratch("script")
        overlay.write_text(text)
        script.write_text(LIGHT)
        output = capture([ROOT / "tools/lab", "run", "--board", board, "--append", append,
                          "--overlay", overlay, script])
        chips = [dict(word.split("=") for word in line.split()) for line in output.splitlines()]
        self.assertEqual([int(chip["luminance"]) > 0 for chip in chips], [True] * len(labels))
        return chips

    def test_the_rk3588_lights_at_an_eighth_of_its_pll(self):
        # The lab's host takes whole percent, so it gets a little more than a ninth.
        chip, = self.light("rk3588-tiger-gz065pkc01", "gz065pkc01", ["panel"],
                           "&dsi { microdisplay,overhead-percent = <12>; };")
        self.assertEqual(int(chip["pixelclock"]), 1188000000 // 8)

    def test_the_orange_pi_lights_at_90_hz_behind_a_host_that_takes_a_plain_panel(self):
        name = "rk3588s-orangepi-5-gz065pkc01"
        host = fdt.read(boards.apply(boards.board("6.12", boards.ORANGE_PI), name)).labelled("dsi0")
        chip, = self.light(name, "gz065pkc01", ["panel"], f"""&dsi {{
            compatible = "rockchip,rk3588-mipi-dsi2", "microdisplay,sim-dsi";
            clock-names = "pclk", "sys_clk";
            rockchip,lane-rate = <{host.cells("rockchip,lane-rate")[0]}>;
            }};""", "microdisplay_drm.connector=host microdisplay_sim_kms.host=panel-only")
        self.assertEqual((round(int(chip["pixelclock"]) / 2680 / 1468), chip["dsc"]), (90, "1"))
