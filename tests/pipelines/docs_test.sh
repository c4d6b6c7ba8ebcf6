#!/usr/bin/env bash
# Runs every ```sh block of the README and the docs. The blocks of a page share one copy of the checkout's data.
# Each command must end with status 0, unless a comment on its line says "status N". Blocks that a test cannot run are
# marked ```console.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
bin=$(dirname "$(command -v contain)")

# judge WANTED STATUS...: the worst status of a pipeline. A writer whose reader has had enough does not count.
judge() {
  local status worst=0
  for status in "${@:2}"; do ((status == 141 || status < worst)) || worst=$status; done
  ((worst == $1)) || { echo "status $worst, not $1" >&2 && exit 9; }
}

# run_block FOLDER BLOCK: in a shell of its own, so that it may change the PATH or the folder.
run_block() {
  # shellcheck disable=SC2016
  bash -c "$(declare -f judge)
    cd '$1' && set -E -o pipefail && trap 'judge \${wanted:-0} \"\${PIPESTATUS[@]}\"' ERR
$(sed -E 's/^([^#]*[^# ]) +#.*[Ss]tatus ([1-4]).*/wanted=\2; \1; judge \2 "${PIPESTATUS[@]}"; wanted=0/' "$2")
    true"
}

# The test of the test.
printf 'false\n' >fails && run 9 run_block . fails
printf 'true  # status 1\n' >succeeds && run 9 run_block . succeeds
printf 'false | cat  # status 1\n' >says && run 0 run_block . says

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
