# Copy this file to .github/workflows/surety-gate.yml.
# Set SURETY_PACKAGE below. It is not a repository variable, since a pull request from a fork gets none.
name: Surety gate
on: pull_request

env:
  # A pinned Surety: git+URL#COMMIT, or a tarball's path or URL.
  SURETY_PACKAGE: ""
  SURETY_CODE_SCANNING: "false"

permissions:
  contents: read
  # These two are for code scanning alone.
  security-events: write
  actions: read

jobs:
  surety-gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The merge base and past reviews are in the history.
          submodules: recursive # Items may cite files in them.
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global --install-links "${SURETY_PACKAGE:?set this variable to the Surety to install}"
      # Add here the steps that write the reports which your validators read.
      - name: Run the validators
        run: surety check --local --shard 1/1 --results "$RUNNER_TEMP/results.json"
      # No report decides the job: the last step does.
      - name: Summarise the findings and the change
        run: |
          surety check --local --since "origin/$GITHUB_BASE_REF" --merge "$RUNNER_TEMP/results.json" \
            --format markdown >> "$GITHUB_STEP_SUMMARY" || true
          echo >> "$GITHUB_STEP_SUMMARY"
          surety diff "origin/$GITHUB_BASE_REF" --format markdown >> "$GITHUB_STEP_SUMMARY" || true
      - name: Write SARIF
        if: env.SURETY_CODE_SCANNING == 'true'
        run: >-
          surety check --local --since "origin/$GITHUB_BASE_REF" --merge "$RUNNER_TEMP/results.json"
          --format sarif --output surety.sarif || true
      - uses: github/codeql-action/upload-sarif@v4
        if: env.SURETY_CODE_SCANNING == 'true'
        continue-on-error: true
        with:
          sarif_file: surety.sarif
          category: surety
      - name: Gate
        run: surety check --local --since "origin/$GITHUB_BASE_REF" --merge "$RUNNER_TEMP/results.json" --format github
