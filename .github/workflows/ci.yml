name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    env:
      # Ubuntu's chromium is a snap, and the runner has Chrome already.
      IGWO_BROWSER: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # The scripts install these only as root, which the runner's user is not.
      - name: Install the programs that the tests start
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends postgresql nginx pgbouncer
      - run: .ci/run
