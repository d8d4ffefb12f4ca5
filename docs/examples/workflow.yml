# Copy to .github/workflows/schemas.yml, and set the variable. It needs the xfac.toml that `xfac init` writes.
name: Schemas
on: pull_request

env:
  XFAC_REPOSITORY: URL-OF-THE-XFAC-REPOSITORY

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:bookworm
    steps:
      - run: apt-get update && apt-get install -y git
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2  # The pull request as merged, and the branch that it goes into.
      - name: Build xfac
        run: git clone --depth 1 "$XFAC_REPOSITORY" /tmp/xfac && /tmp/xfac/tools/run --version
      - name: Check
        run: |
          git config --global --add safe.directory "$PWD"  # In a container, the checkout is another user's.
          /tmp/xfac/tools/run check --against HEAD^ --format github
