# `uv run --group docs docs/site/build.py` gathers the pages in docs_dir, and runs Zensical.
site_name: linlay
site_description: Stack, queue and mixed linear layouts of graphs
docs_dir: build/manual

validation:
  invalid_links: true
  invalid_link_anchors: true

theme:
  font: false
  features: [navigation.sections, navigation.footer, search.highlight]

markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } } # as GitHub

nav:
  - Home: index.md
  - Tutorials:
      - Your first layouts: tutorial.md
      - A gadget of your own: tutorial-gadgets.md
      - Measure your heuristic: tutorial-gaps.md
  - Tasks:
      - Decide whether a layout exists: deciding.md
      - Add constraints: constraints.md
      - Prove a no: proofs.md
      - Work in the browser: workbench.md
      - Draw pictures: drawing.md
      - Build graphs: building.md
      - Run many graphs: batch.md
      - Hunt for counterexamples: hunting.md
      - Check claims about gadgets: claims.md
      - Run heuristics: heuristics.md
      - Minimise conflicts: optimality.md
  - Reference:
      - Glossary: glossary.md
      - Using the command: commands.md
      - All commands: all-commands.md
      - Using the library: library.md
      - All functions: all-functions.md
      - File formats: formats.md
      - Variants of layouts: variants.md
      - Platforms and limits: machines.md
      - Changelog: CHANGELOG.md
  - Background:
      - Results: results.md
      - Methods: methods.md
      - Constructions: constructions.md
      - The paper's gadgets: gadgets.md
      - The paper's experiment: experiment.md
      - Benchmarks: benchmarks.md
      - Architecture: architecture.md
      - Contributing: CONTRIBUTING.md
