name: ctorlint
description: Reviews a pull request for constructor and initializer mistakes in C++ and C#.
branding: { icon: check-circle, color: blue }

inputs:
  token:
    description: Reads the pull request and posts the review. Where it may not write, the findings become annotations.
    default: ${{ github.token }}
  pull-request:
    description: The address of the pull request.
    default: ${{ github.event.pull_request.html_url }}
  fail-on:
    description: The severity from which the step fails. One of error, warning or never.
    default: never

runs:
  using: composite
  steps:
    # There is no cache, since one that a pull request makes is not seen by the next.
    - id: build
      name: Build
      shell: bash
      env:
        PULL_REQUEST: ${{ inputs.pull-request }}
      run: |
        if [ -z "$PULL_REQUEST" ]; then
          echo "::error::This event has no pull request. Run ctorlint on pull_request, or give the pull-request input."
          exit 2
        fi
        folder=$GITHUB_ACTION_PATH
        if [ ! -f "$folder/dist/ctorlint.js" ]; then
          folder=$(mktemp -d "$RUNNER_TEMP/ctorlint-XXXXXX")
          node "$GITHUB_ACTION_PATH/tools/build-for-action.js" "$folder"
        fi
        echo "folder=$folder" >> "$GITHUB_OUTPUT"

    - name: Review
      shell: bash
      env:
        FOLDER: ${{ steps.build.outputs.folder }}
        PULL_REQUEST: ${{ inputs.pull-request }}
        FAIL_ON: ${{ inputs.fail-on }}
        GITHUB_TOKEN: ${{ inputs.token }}
      run: node "$FOLDER/dist/ctorlint.js" pr --post --or-annotate --fail-on "$FAIL_ON" -- "$PULL_REQUEST"
