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
    # hashFiles() sees only the workspace, and an action lies outside it.
    - id: build
      name: Name the build
      shell: bash
      env:
        PULL_REQUEST: ${{ inputs.pull-request }}
      run: |
        if [ -z "$PULL_REQUEST" ]; then
          echo "::error::This event has no pull request. Run ctorlint on pull_request, or give the pull-request input."
          exit 2
        fi
        cd "$GITHUB_ACTION_PATH"
        sources=$(find analyzers src tools/build.ts app.yml package.json package-lock.json -type f | LC_ALL=C sort)
        hash=$({ echo "$sources"; echo "$sources" | xargs cat; } | git hash-object --stdin)
        echo "key=ctorlint-$RUNNER_OS-$RUNNER_ARCH-$hash" >> "$GITHUB_OUTPUT"
        echo "folder=$RUNNER_TEMP/ctorlint-$hash" >> "$GITHUB_OUTPUT"

    - id: cache
      uses: actions/cache/restore@v5
      with:
        key: ${{ steps.build.outputs.key }}
        path: ${{ steps.build.outputs.folder }}

    - name: Build
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        FOLDER: ${{ steps.build.outputs.folder }}
      run: |
        mkdir -p "$FOLDER"
        cd "$GITHUB_ACTION_PATH"
        cp -R analyzers src tools app.yml package.json package-lock.json tsconfig.json "$FOLDER"
        cd "$FOLDER"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        npm run build
        npm prune --omit=dev --ignore-scripts --no-audit --no-fund

    # Saved now, because the usual save at the job's end is skipped where a finding fails the job.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.build.outputs.key }}
        path: ${{ steps.build.outputs.folder }}

    - name: Review
      shell: bash
      env:
        FOLDER: ${{ steps.build.outputs.folder }}
        PULL_REQUEST: ${{ inputs.pull-request }}
        FAIL_ON: ${{ inputs.fail-on }}
        GITHUB_TOKEN: ${{ inputs.token }}
      run: node "$FOLDER/dist/ctorlint.js" pr --post --or-annotate --fail-on "$FAIL_ON" -- "$PULL_REQUEST"
