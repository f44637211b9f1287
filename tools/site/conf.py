"""Sphinx settings for the site. Everything that a page needs is served with it."""

from pathlib import Path

project = html_title = "frt_nb"
author = "The frt_nb developers"
extensions = [
    "myst_nb",
    "sphinx.ext.mathjax",
    "sphinx_copybutton",
    "sphinx-mathjax-offline",
]

nb_execution_mode = "off"  # their outputs are stored
nb_merge_streams = True
nb_render_markdown_format = "myst"  # which has tables
nb_output_stderr = "error"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes_action = "qe"  # not dashes, since the notes name flags such as --where
# Without this package, an unknown TeX command is an error that the site check can find.
mathjax3_config = {"tex": {"packages": {"[-]": ["noundefined"]}}}

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "navbar_persistent": [],
    "show_toc_level": 2,
    "secondary_sidebar_items": {"**": [], "5_reference/api": ["page-toc"]},
}
html_context = {"default_mode": "light"}
html_static_path = ["static"]
html_css_files = ["site.css"]
html_js_files = ["site.js"]
html_search_scorer = str(Path(__file__).with_name("scorer.js"))
copybutton_prompt_text, copybutton_prompt_is_regexp = r">>> |\.\.\. ", True
html_copy_source = html_show_copyright = False
