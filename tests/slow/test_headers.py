# SPDX-License-Identifier: GPL-2.0-only
"""Build and install against Debian's header packages, with nothing else of a kernel."""

import re

from installing import JOBS, VIDEO, Case, copy_checkout, debian, kernel, modules_in, run

# Debian configured its kernels for gcc, and Kbuild picks its flags by that configuration.
CLANG = ("LLVM=1", "CC=clang", "CONFIG_CC_IS_CLANG=y", "CONFIG_CC_IS_GCC=", "CONFIG_GCC_VERSION=0",
         "CONFIG_CC_IMPLICIT_FALLTHROUGH=-Wimplicit-fallthrough", "CONFIG_INIT_STACK_ALL_ZERO=",
         "CONFIG_CC_NO_STRINGOP_OVERFLOW=")
# What the build leaves out, and what Kbuild says where the headers come without vmlinux.
HARMLESS = re.compile(r"microdisplay: left out |Skipping BTF generation ")
DKMS_LIST = """
kernelver=$1 kernel_source_dir=$2
. ./dkms.conf
[ -n "$BUILD_EXCLUSIVE_KERNEL" ] || echo "${BUILT_MODULE_NAME[@]}"
"""
SIGN = r"""
openssl req -new -x509 -newkey rsa:2048 -nodes -days 36500 -subj /CN=microdisplay \
        -keyout ~/mok.key -outform DER -out ~/mok.der
find drivers -name '*.ko' -exec "$1/scripts/sign-file" sha256 ~/mok.key ~/mok.der {} \;
"""


class Headers(Case):
    def check(self, series, arch, *words):
        headers = debian.headers(series, arch)
        release = debian.release(headers)
        copy = copy_checkout(self.scratch / "microdisplay")
        root = self.scratch / "root"
        modlib = root / "lib/modules" / release

        def make(*goals):
            printed = self.succeeds(run("make", "-s", f"-j{JOBS}", f"KDIR={headers}",
                                        f"CROSS_COMPILE={arch.triplet}-", *words, *goals, cwd=copy))
            return [line for line in printed.splitlines() if not HARMLESS.match(line)]

        self.assertEqual(make(), [])

        self.succeeds(run("sh", "-ec", SIGN, "sh", headers, cwd=copy, HOME=str(self.scratch)))
        modlib.mkdir(parents=True)
        for name in ("modules.order", "modules.builtin", "modules.builtin.modinfo"):
            (modlib / name).touch()
        self.assertEqual(make("modules_install", f"DESTDIR={root}"),
                         [f"Installed {len(modules_in(root))} modules in "
                          f"{modlib}/updates/microdisplay"])
        self.assertLessEqual(VIDEO, modules_in(root))
        self.assertEqual(run("/sbin/modinfo", "-b", root, "-k", release, "-F", "signer",
                             "microdisplay-core").stdout, "microdisplay\n")

        links = self.scratch / "links"
        links.mkdir()
        (links / "build").symlink_to(headers)
        (links / "source").symlink_to(debian.common(headers))
        listed = self.succeeds(run("bash", "-c", DKMS_LIST, "bash", release, links / "build",
                                   cwd=copy))
        self.assertEqual(set(listed.split()), modules_in(root))

    def test_6_1_for_x86_64_with_gcc(self):
        self.check("6.1", debian.AMD64)

    def test_6_1_for_arm64_with_gcc(self):
        self.check("6.1", kernel.ARM64)

    def test_6_1_for_armhf_with_gcc(self):
        self.check("6.1", kernel.ARM)

    def test_6_1_for_arm64_with_clang(self):
        self.check("6.1", kernel.ARM64, *CLANG)

    def test_6_12_for_x86_64_with_gcc(self):
        self.check("6.12", debian.AMD64)

    def test_6_12_for_arm64_with_gcc(self):
        self.check("6.12", kernel.ARM64)

    def test_6_12_for_armhf_with_gcc(self):
        self.check("6.12", kernel.ARM)

    def test_6_12_for_arm64_with_clang(self):
        self.check("6.12", kernel.ARM64, *CLANG)
