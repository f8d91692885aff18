site_name: colorful-kcenter
site_dir: build/site
use_directory_urls: false
strict: true
hooks: [docs/site.py]
exclude_docs: |
  *.py
  __pycache__/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
not_in_nav: /source/
theme:
  name: material
  font: false
  features: [navigation.sections, search.highlight, content.code.copy]
markdown_extensions:
  - pymdownx.superfences
  - pymdownx.highlight
  - toc: {permalink: true}
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: numpy
            docstring_options: {warnings: false}
            docstring_section_style: list
            force_inspection: true
            heading_level: 2
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
nav:
  - Home: index.md
  - Start:
      - commands.md
      - planning.md
      - notebooks.md
      - testing.md
  - The paper:
      - tour.md
      - paper.md
      - audit.md
      - ratio-3.md
  - Reference:
      - methods.md
      - inputs.md
      - formats.md
      - certificates.md
      - library.md
      - benchmark.md
      - architecture.md
  - API:
      - api/colorful_kcenter.md
      - api/oracle.md
      - api/judge.md
      - api/algebra.md
      - api/sklearn.md
