name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm

      - name: Install the PDF readers (Linux)
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes qpdf poppler-utils mupdf-tools sane-utils xvfb
          # Chromium's sandbox needs user namespaces, which Ubuntu denies to programs without an AppArmor profile.
          sudo sysctl --write kernel.apparmor_restrict_unprivileged_userns=0
      - name: Install the PDF readers (macOS)
        if: runner.os == 'macOS'
        run: brew install qpdf poppler mupdf-tools
      - name: Install the PDF readers (Windows)
        if: runner.os == 'Windows'
        run: |
          $prefix = "$env:RUNNER_TEMP\readers"
          & "$env:CONDA\Scripts\conda.exe" create --yes --prefix $prefix --override-channels --channel conda-forge qpdf poppler mupdf
          "$prefix\Library\bin" >> $env:GITHUB_PATH

      - run: npm ci
      - if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck
      - run: npm test
      - if: startsWith(github.ref, 'refs/tags/')
        run: npm run test:release

      - run: npm run package -- --installers
      - uses: actions/upload-artifact@v4
        with:
          name: flatleaf-${{ runner.os }}
          path: |
            dist/*.AppImage
            dist/*.deb
            dist/*.dmg
            dist/*.exe
          if-no-files-found: error
