name: Test and build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python download/build.py
      - run: python download/check.py
      - uses: actions/upload-artifact@v4
        with:
          name: mazesmith-${{ runner.os }}
          path: |
            dist/*.zip
            dist/*.tar.gz
      - run: python tests/run.py
