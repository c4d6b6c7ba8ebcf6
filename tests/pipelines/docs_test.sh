#!/usr/bin/env bash
# Runs every ```sh block of the README and the docs. The blocks of a page share one copy of the checkout's data.
# A command may answer no (1) or undecided (3). Blocks that a test cannot run are marked ```console.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
bin=$(dirname "$(command -v contain)")

# judge COMMAND STATUS...: only Snug's own commands and pipelines may end with 1 or 3.
judge() {
  local status
  for status in "${@:2}"; do
    [[ $status == @(0|141) || ($status == [13] && $1 != @(cat|cd|cmp|cp|diff|grep|ls|mkdir|test)\ *) ]] || exit "$status"
  done
}

# run_block FOLDER BLOCK: in a shell of its own, so that it may change the PATH or the folder.
run_block() {
  bash -O extglob -c "$(declare -f judge)
    cd '$1' && set -E -o pipefail && trap 'judge \"\$BASH_COMMAND\" \"\${PIPESTATUS[@]}\"' ERR
$(<"$2")
    true"
}

for page in "$root"/README.md "$root"/docs/*.md; do
  [[ -e $page ]] || continue
  name=${page##*/}
  mkdir -p "$name/build" "$name.blocks"
  ln -s "$bin" "$name/build/bin"
  for folder in docs examples pipelines; do [[ ! -d $root/$folder ]] || cp -r "$root/$folder" "$name"; done
  awk -v folder="$name.blocks" '
    /^ *```/ { block = !inside && $1 == "```sh" ? sprintf("%s/line-%04d", folder, NR) : ""; inside = !inside; next }
    block { print >block }' "$page"
  for block in "$name.blocks"/*; do
    [[ -e $block ]] || continue
    run 0 run_block "$name" "$block" </dev/null
  done
done
