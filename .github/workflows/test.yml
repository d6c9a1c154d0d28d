name: test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.os }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        # The oldest of each line that is supported, and the newest. 22.12 has the older SQLite package, 22 the newer.
        node: ['20.19', '22.12', '22', '24']
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: Install Redis
        if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq redis-server
      - name: Install and build, as "npm start" does
        run: node scripts/ready.js
      - name: Lint and check the types
        if: runner.os == 'Linux' && matrix.node == '24'
        run: npm run lint && npm run typecheck
      - name: Run all the tests
        if: runner.os == 'Linux'
        run: npm test
      # The others send signals, set limits and read /proc as only Linux lets them.
      - name: Run the tests that hold on every system
        if: runner.os != 'Linux'
        run: npx vitest run test/systems test/package.test.js test/promises test/pipeline test/data
