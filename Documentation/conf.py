# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings. The pages also build in a kernel tree, so they use no extension."""

project = "microdisplay"
author = "The microdisplay project"
highlight_language = "none"
nitpicky = True

html_title = project
html_theme = "alabaster"
html_theme_options = {"page_width": "76em", "body_max_width": "none"}
html_copy_source = False
html_show_copyright = False
