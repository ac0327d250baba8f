# Copy this file to .gitlab/surety.yml, and add to .gitlab-ci.yml:
#   include: [{ local: .gitlab/surety.yml }]
# Set the CI/CD variable SURETY_PACKAGE to a pinned Surety: git+URL#COMMIT, or a tarball's path or URL.
# Make these jobs follow the ones that write the reports which your validators read, and keep those as artifacts.

.surety:
  image: node:22
  variables:
    GIT_DEPTH: "0" # The merge base and past reviews are in the history.
    GIT_SUBMODULE_STRATEGY: recursive # Items may cite files in them.
  before_script:
    - npm install --global --install-links "${SURETY_PACKAGE:?set this variable to the Surety to install}"

.surety-reports:
  extends: .surety
  stage: test # A job gets the artifacts of earlier stages, or of the jobs that it needs.
  artifacts:
    when: always
    paths: [surety-reports/]
    reports:
      codequality: surety-reports/code-quality.json
      junit: surety-reports/junit.xml

surety-gate:
  extends: .surety-reports
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # The first is set only in a merged results pipeline, where HEAD already holds the target branch.
    - base="${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
    - mkdir -p surety-reports
    # No report decides the job: the last line does.
    - surety diff "$base" --format markdown > surety-reports/diff.txt || true
    # Without --since: GitLab would show each old finding that is left out as fixed.
    - surety lint --local --format gitlab --output surety-reports/code-quality.json || true
    - surety check --local --since "$base" --format junit --output surety-reports/junit.xml

# GitLab compares a merge request's reports with those of its target branch.
surety-baseline:
  extends: .surety-reports
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  allow_failure:
    exit_codes: 2
  script:
    - surety lint --local --format gitlab --output surety-reports/code-quality.json || true
    - surety check --local --format junit --output surety-reports/junit.xml

surety-export:
  extends: .surety
  stage: deploy
  rules:
    - if: $CI_COMMIT_TAG
  script:
    - surety check --local
    - version="${CI_COMMIT_TAG##*/}"
    - surety --offline export --artifact assurance-case.json --project-name "$CI_PROJECT_NAME" --version "${version#v}"
    - package="$(printf %s "$CI_COMMIT_TAG" | tr / -)"
    - >-
      curl --fail --silent --show-error --header "JOB-TOKEN: $CI_JOB_TOKEN" --upload-file assurance-case.json
      "$CI_API_V4_URL/projects/$CI_PROJECT_ID/packages/generic/assurance-case/$package/assurance-case.json"
  artifacts:
    paths: [assurance-case.json]
