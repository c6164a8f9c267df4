# NOT YET RUN. Builds the binary and the .vsix for each platform, and drafts a release from a tag.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older Linux, so that the binary asks for an older glibc.
          - { os: ubuntu-22.04, rust: x86_64-unknown-linux-gnu, platform: linux-x64 }
          - { os: macos-latest, rust: aarch64-apple-darwin, platform: darwin-arm64 }
          - { os: macos-latest, rust: x86_64-apple-darwin, platform: darwin-x64 }
          - { os: windows-latest, rust: x86_64-pc-windows-msvc, platform: win32-x64, suffix: .exe }
    runs-on: ${{ matrix.os }}
    env:
      BINARY: target/${{ matrix.rust }}/release/glc${{ matrix.suffix }}
      NAME: glc-${{ matrix.platform }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install 1.95 --profile minimal --target ${{ matrix.rust }}
      - run: cargo +1.95 build --release --locked --target ${{ matrix.rust }}
      - run: npm ci --prefix editors/vscode --ignore-scripts
      - name: Package
        run: |
          mkdir out archive
          cp "$BINARY" LICENSE README.md archive
          tar -czf "out/$NAME.tar.gz" -C archive .
          npm run package --prefix editors/vscode -- \
            --binary "$BINARY" --target ${{ matrix.platform }} --out "out/$NAME.vsix"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: out

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: out
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" out/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
