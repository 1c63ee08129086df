title: Fully semi-Lagrangian schemes, checked
author: the sl-core contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, _build, downloads]

# `sl-book build` runs the notebooks with papermill and turns this off.
# It is here for a plain `jupyter-book build .`, whose cache would miss a change to sl_core.
execute:
  execute_notebooks: force
  timeout: 600

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx.ext.viewcode
    - sphinx-mathjax-offline
    - sl_book.building.pages.extension
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    default_role: code
    napoleon_use_ivar: true
    html_css_files: [book.css]
    html_static_path: [book/_static]
    html_theme_options:
      navbar_persistent: [] # otherwise the search bar doubles, and phones cannot open the contents
      home_page_in_toc: true
      use_fullscreen_button: false
    mathjax3_config:
      options: {enableMenu: false} # its other renderers and speech rules are left out of the site
    myst_heading_anchors: 3
    nb_code_prompt_hide: Hide the code
    nb_code_prompt_show: Show the code
