# SPDX-License-Identifier: GPL-2.0-only
"""Build and install against Debian's header packages, with nothing else of a kernel."""

import re
import shutil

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


# Linux 6.1.75, as Rockchip's kernel has it, lacks these. Later headers use them, so they are
# renamed there, where the drivers cannot find them.
NOT_IN_6_1_75 = r"""
cd "$1"
mv include/linux/cleanup.h include/linux/hidden-cleanup.h
grep -rlE 'cleanup\.h|guard ?\(|DEFINE_GUARD|__free\(|__cleanup\(' include arch | xargs sed -i -E '
    s,linux/cleanup\.h,linux/hidden-cleanup.h,
    s/\b((scoped_)?guard ?\(|DEFINE_GUARD\(|__free\(|__free_##|__cleanup\()/hidden_\1/g'
sed -i 's/bool attached;/bool hidden_attached;/' include/drm/drm_mipi_dsi.h
sed -i -E 's/DECLARE_SEQ_BUF|seq_buf_str/hidden_&/' include/linux/seq_buf.h
"""


class Headers(Case):
    def check(self, series, arch, *words):
        self.check_headers(debian.headers(series, arch), arch, *words)

    def check_headers(self, headers, arch, *words):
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
        self.assertEqual({run("/sbin/modinfo", "-F", "version", module).stdout
                          for module in root.rglob("*.ko*")}, {run(copy / "tools/version").stdout})

        links = self.scratch / "links"
        links.mkdir()
        (links / "build").symlink_to(headers)
        (links / "source").symlink_to(debian.common(headers))
        listed = self.succeeds(run("bash", "-c", DKMS_LIST, "bash", release, links / "build",
                                   cwd=copy))
        self.assertEqual(set(listed.split()), modules_in(root))

    def test_6_1_for_x86_64_with_gcc(self):
        self.check("6.1", debian.AMD64)

    def test_the_oldest_6_1_for_arm64_with_gcc(self):
        self.check_headers(debian.oldest_headers("6.1", kernel.ARM64), kernel.ARM64)

    def test_6_1_without_what_6_1_75_lacks(self):
        original = debian.oldest_headers("6.1", kernel.ARM64)
        files, copy = original.parents[2], self.scratch / "files"
        shutil.copytree(files, copy, symlinks=True)
        headers = copy / original.relative_to(files)
        makefile = headers / "Makefile"
        makefile.write_text(makefile.read_text().replace(str(files), str(copy)))
        self.succeeds(run("sh", "-ec", NOT_IN_6_1_75, "sh", debian.common(headers)))
        # The kernel's Makefile had this warning until the scoped guards came.
        self.check_headers(headers, kernel.ARM64, "KCFLAGS=-Wdeclaration-after-statement")

    def test_6_1_for_armhf_with_gcc(self):
        self.check("6.1", kernel.ARM)

    def test_6_1_for_arm64_with_clang(self):
        self.check("6.1", kernel.ARM64, *CLANG)

    def test_6_12_for_x86_64_with_gcc(self):
        self.check("6.12", debian.AMD64)

    def test_the_oldest_6_12_for_arm64_with_gcc(self):
        self.check_headers(debian.oldest_headers("6.12", kernel.ARM64), kernel.ARM64)

    def test_6_12_for_armhf_with_gcc(self):
        self.check("6.12", kernel.ARM)

    def test_6_12_for_arm64_with_clang(self):
        self.check("6.12", kernel.ARM64, *CLANG)
