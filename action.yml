name: Install obelus
description: Puts the Q# compiler and simulator obelus on the path.

inputs:
  release:
    description: >-
      The tag of a release, such as v0.1.0. The default is the ref that this action is used at. At
      a branch or a commit, that source is built, which needs Rust and takes some minutes.
    default: ""
  repository:
    description: The repository that has the release. The default is that of this action.
    default: ""

runs:
  using: composite
  steps:
    - shell: bash
      env:
        RELEASE: ${{ inputs.release }}
        REF: ${{ github.action_ref }}
        REPOSITORY: ${{ inputs.repository }}
        OWN_REPOSITORY: ${{ github.action_repository || github.repository }}
      run: bash "$GITHUB_ACTION_PATH/.github/install.sh"
