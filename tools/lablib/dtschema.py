# SPDX-License-Identifier: GPL-2.0-only
"""Validate whole device trees against all of a kernel's bindings, and ours.

Debian 12's dt-schema is older than those bindings allow. A newer one needs a
newer Python, so that is unpacked into the cache too, and run by its own loader.
"""

import subprocess
from pathlib import Path

from . import apt, kernel
from .common import ROOT, Command, LabError, cached, capture, digest, step

SUITES = ("trixie", "trixie-backports")
BINDINGS = ROOT / "dt-bindings"
# Each gives a property another type than a second binding does, and Debian's
# dt-schema 2025.08 crashes as it warns of that. They are for other SoCs.
LEFT_OUT = ("fsl,bman", "fsl,qman", "fsl,qman-portal", "ti,irq-crossbar")


def _tools() -> Path:
    def build(entry: Path) -> None:
        architecture = capture(["dpkg", "--print-architecture"]).strip()
        apt.State(entry, architecture, SUITES).extract(["dt-schema"], entry / "root")

    return cached("dt-schema", build)


def command(tool: str) -> Command:
    """The words that start one of that dt-schema's tools."""
    usr = _tools() / "root/usr"
    loader = next(usr.glob("lib/*/ld-linux*.so.*"))
    return ["env", f"PYTHONHOME={usr}", f"PYTHONPATH={usr}/lib/python3/dist-packages",
            loader, "--library-path", loader.parent, usr / "bin/python3", "-s", usr / "bin" / tool]


def _add_vendors(registry: Path, into: Path) -> Path:
    """Return a copy of the kernel's list of vendors that has those of our bindings too."""
    text = registry.read_text()
    vendors = {path.name.partition(",")[0] for path in BINDINGS.glob("**/*,*.yaml")}
    added = "".join(f'  "^{vendor},.*": true\n' for vendor in sorted(vendors)
                    if f'"^{vendor},.*"' not in text)
    copy = into / registry.name
    copy.write_text(text.replace("\npatternProperties:\n", f"\npatternProperties:\n{added}"))
    return copy


def _schema(series: str) -> Path:
    source = kernel.source_tree(series)
    ours = sorted(BINDINGS.glob("**/*.yaml"))

    def build(entry: Path) -> None:
        log = entry / "schema.log"
        theirs = sorted(source.glob("Documentation/devicetree/bindings/**/*.yaml"))
        files = [_add_vendors(path, entry) if path.stem == "vendor-prefixes" else path
                 for path in (*theirs, *ours) if path.stem not in LEFT_OUT]
        (entry / "files").write_text("".join(f"{path}\n" for path in files))
        step(f"processing the bindings of Linux {series} (once; about a minute)",
             [*command("dt-mk-schema"), "-j", "-o", entry / "schema.json", f"@{entry}/files"],
             log)
        # It leaves a faulty binding out, and still succeeds.
        faults = [line for line in log.read_text().splitlines() if str(BINDINGS) in line]
        if faults:
            raise LabError("\n".join(faults))

    key = digest(source.parent.name, capture([*command("dt-mk-schema"), "--version"]),
                 *LEFT_OUT, *ours)
    return cached(f"schema-{series}-{key}", build) / "schema.json"


def findings(series: str, trees: list[Path], quick: bool = False) -> dict[Path, list[str]]:
    """What dt-validate says of each tree, with a compatible that has no binding too.

    A quick run applies only the binding that a node's compatible names.
    """
    done = subprocess.run([*command("dt-validate"), "-c" if quick else "-m",
                           "-s", _schema(series), *trees],
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode:
        raise LabError(f"dt-validate failed:\n{done.stdout}")
    result: dict[Path, list[str]] = {tree: [] for tree in trees}
    for line in done.stdout.splitlines():
        name, _, finding = line.partition(": ")
        if Path(name) in result:
            result[Path(name)].append(finding)
        elif not line.startswith("\t"):
            raise LabError(f"dt-validate says: {line}")
    return result
