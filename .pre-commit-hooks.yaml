- id: xfac-check
  name: xfac check
  description: Lints and validates all that xfac.toml lists. Needs xfac on the PATH.
  entry: xfac check
  language: system
  # A changed or deleted file can break others that are not staged.
  pass_filenames: false
  always_run: true
- id: xfac-lint
  name: xfac lint
  description: Checks XML schemas for errors and ambiguous content models. Needs xfac on the PATH.
  entry: xfac lint
  language: system
  files: \.xsd$
  # One run sees all the files, so a file that another includes is checked through that one.
  require_serial: true
- id: xfac-validate
  name: xfac validate
  description: Validates XML documents; name the schema in `args`. Needs xfac on the PATH.
  entry: xfac validate
  language: system
  files: \.xml$
  require_serial: true

# The same, with an xfac that pip builds from this repository.
- id: xfac-check-pip
  name: xfac check
  description: Lints and validates all that xfac.toml lists.
  entry: xfac check
  language: python
  pass_filenames: false
  always_run: true
- id: xfac-lint-pip
  name: xfac lint
  description: Checks XML schemas for errors and ambiguous content models.
  entry: xfac lint
  language: python
  files: \.xsd$
  require_serial: true
- id: xfac-validate-pip
  name: xfac validate
  description: Validates XML documents; name the schema in `args`.
  entry: xfac validate
  language: python
  files: \.xml$
  require_serial: true
