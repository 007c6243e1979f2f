# This workflow has not been run yet, and the tests have never run on macOS or Windows.
name: Tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      # With CI set, a skip is a failure. These machines lack TeX and other people's bibliographies.
      - run: env -u CI python scripts/run.py test
        shell: bash
      - run: python scripts/run.py example
      - run: python scripts/run.py lint
        if: matrix.os == 'ubuntu-latest' && matrix.python == '3.13'
