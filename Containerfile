# SPDX-License-Identifier: GPL-2.0-only
# The lab, for a machine that does not run Debian. tools/in-container builds and runs it.
FROM debian:12

COPY install-packages packages.list /opt/microdisplay/
RUN /opt/microdisplay/install-packages lab demo test lint docs deb pl111
