# Copy to .github/workflows/schemas.yml, and set the two variables.
name: Schemas
on: pull_request

env:
  XFAC_REPOSITORY: URL-OF-THE-XFAC-REPOSITORY
  SCHEMA: schemas/order.xsd

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:bookworm
    steps:
      - run: apt-get update && apt-get install -y git
      - uses: actions/checkout@v4
        with:
          path: new
      - uses: actions/checkout@v4
        with:
          path: old
          ref: ${{ github.base_ref }}
      - name: Build xfac
        run: git clone --depth 1 "$XFAC_REPOSITORY" xfac && xfac/tools/run --version
      - name: Lint
        working-directory: new
        run: ../xfac/tools/run lint --strict --format github "$SCHEMA"
      - name: Look for breaking changes
        working-directory: new
        run: ../xfac/tools/run diff --format github "../old/$SCHEMA" "$SCHEMA"
