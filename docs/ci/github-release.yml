# Copy this file to .github/workflows/surety-release.yml.
# Set SURETY_PACKAGE below. To release, push a tag such as v1.2.0: this job publishes the release.
name: Surety export
on:
  push:
    tags: ["v*", "**/v*"]

env:
  # A pinned Surety: git+URL#COMMIT, or a tarball's path or URL.
  SURETY_PACKAGE: ""

permissions:
  contents: write # To make the release.

jobs:
  surety-export:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          submodules: recursive # Items may cite files in them.
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global --install-links "${SURETY_PACKAGE:?set this variable to the Surety to install}"
      # Add here the steps that write the reports which your validators read.
      - run: surety check --local
      - name: Export
        run: |
          version="${GITHUB_REF_NAME##*/}"
          surety --offline export --artifact assurance-case.json --project-name "${GITHUB_REPOSITORY#*/}" --version "${version#v}"
      # An immutable release takes no upload once it is published, so it starts as a draft.
      - name: Release
        run: |
          gh release view "$GITHUB_REF_NAME" > /dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" assurance-case.json --clobber
          gh release edit "$GITHUB_REF_NAME" --draft=false
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
