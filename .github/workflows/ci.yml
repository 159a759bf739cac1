name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # Debian packages Chromium and Slurm as the tests expect them. The tests make network namespaces and TAP devices.
    container:
      image: debian:bookworm
      options: --privileged --init
    steps:
      - name: Install Git
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends git ca-certificates procps
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          # .ci/compatibility builds the last release from its commit.
          fetch-depth: 0
      - id: newest
        uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: .ci/run
      - run: .ci/release
        env:
          SECOND_JAVA_HOME: ${{ steps.newest.outputs.path }}
