title: Calc package
author: ""
copyright: ""
only_build_toc_files: true
exclude_patterns: [_build, ".*"]
execute:
  execute_notebooks: "off"  # the pages show what was handed in; pytest --nbval runs them again
parse:
  myst_enable_extensions: [dollarmath]
sphinx:
  extra_extensions: [sphinx-mathjax-offline]
  config:
    smartquotes: false
    nb_render_markdown_format: myst
    html_show_copyright: false
    html_theme_options:
      navbar_persistent: []
      footer_content_items: []
