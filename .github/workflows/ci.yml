name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # pip clones the checkout, which a shallow one does not allow
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run
