name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Check that the tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci && npm test
      - name: Build the package and the extension
        run: |
          npm pack
          npm run vscode
          mkdir release
          mv ncl-fmt-*.tgz editors/vscode/ncl-fmt.vsix release/
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: release/
          if-no-files-found: error

  executable:
    strategy:
      matrix:
        # Each is a copy of the runner's Node, with bytecode saved by it, so none can be built on another system.
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # A short run takes about a sixth longer with Node 22 or 24.
          node-version: 20
      - run: npm ci && npm run executable
      - run: node scripts/test.js --executable test/executable
      - uses: actions/upload-artifact@v4
        with:
          name: executable-${{ matrix.os }}
          path: release/*.tar.gz*
          if-no-files-found: error

  draft:
    needs: [package, executable]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: release
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes release/*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
