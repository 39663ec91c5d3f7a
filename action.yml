name: owlr check
description: Check an OWL ontology with a complete reasoner, and annotate the lines at fault

inputs:
  files:
    description: The ontologies, one a line. By default they are found from the working directory.
    default: ""
  arguments:
    description: More options of owlr check, separated by white space. Quotes have no meaning.
    default: ""
  working-directory:
    description: The folder to run in
    default: .
  sarif:
    description: Write a SARIF report to this file, relative to the working directory
    default: ""
  junit:
    description: Write a JUnit report to this file, relative to the working directory
    default: ""
  install:
    description: If false, use the owlr that is on the PATH
    default: "true"

runs:
  using: composite
  steps:
    # A tag or a branch can move, so the cache goes by the sources themselves.
    - name: Identify the sources
      id: sources
      if: inputs.install != 'false'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find .cargo Cargo.lock Cargo.toml src -type f | LC_ALL=C sort |
          git hash-object --stdin-paths | git hash-object --stdin)
        echo "key=owlr-${ImageOS:-$RUNNER_OS}-$RUNNER_ARCH-$hash" >> "$GITHUB_OUTPUT"
        echo "$RUNNER_TEMP/owlr/bin" >> "$GITHUB_PATH"

    - name: Restore owlr
      id: cache
      if: inputs.install != 'false'
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/owlr
        key: ${{ steps.sources.outputs.key }}

    - name: Build owlr
      if: inputs.install != 'false' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        rust=$(grep '^rust-version' Cargo.toml | cut -d '"' -f 2)
        rustup toolchain install "$rust" --profile minimal --no-self-update
        cargo "+$rust" install --locked --path . --root "$RUNNER_TEMP/owlr"

    # Saved now, since a job whose check fails would save nothing at its end.
    - name: Save owlr
      if: inputs.install != 'false' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/owlr
        key: ${{ steps.sources.outputs.key }}

    - name: Check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        FILES: ${{ inputs.files }}
        ARGUMENTS: ${{ inputs.arguments }}
        SARIF: ${{ inputs.sarif }}
        JUNIT: ${{ inputs.junit }}
      run: |
        scratch=$(mktemp -d)
        command=(owlr check --format github --report "markdown=$scratch/summary.md")
        [ -z "$SARIF" ] || command+=(--report "sarif=$SARIF")
        [ -z "$JUNIT" ] || command+=(--report "junit=$JUNIT")
        set -o noglob
        for word in $ARGUMENTS; do command+=("$word"); done
        command+=(--)
        while IFS= read -r file; do
          [ -z "$file" ] || command+=("$file")
        done <<< "$FILES"

        status=0
        "${command[@]}" 2> "$scratch/log" || status=$?

        # Standard error may quote the ontology, which the runner must not take for commands.
        if [ -s "$scratch/log" ]; then
          token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
          echo "::stop-commands::$token"
          cat "$scratch/log"
          printf '\n::%s::\n' "$token"
        fi
        # GitHub drops a summary of over 1 MiB.
        if [ -f "$scratch/summary.md" ]; then
          LC_ALL=C awk '(size += length + 1) > 1000000 { print "\n(cut short)"; exit } 1' \
            "$scratch/summary.md" >> "$GITHUB_STEP_SUMMARY"
        fi
        exit "$status"
