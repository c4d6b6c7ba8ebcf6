#!/usr/bin/env bash
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

mkdir "my set"
cp "$root"/pipelines/instances/{strip-2,sheet-no}.snug "my set"
bench=("$root/pipelines/bench" "my set" results)
run 0 "${bench[@]}" --node-limit 1000000
err_has 'solving 2 of 2'
out_has '^strip-2 +optimal .* valid$'
out_has '^sheet-no +infeasible '
run 0 rsvg-convert results/plot.svg

run 0 "${bench[@]}" --node-limit 1000000
err_has 'solving 0 of 2'
out_has '^strip-2 +optimal'
sed -i 's/width=80/width=90/' "my set/strip-2.snug"
run 0 "${bench[@]}" --node-limit 1000000
err_has 'solving 1 of 2'

echo nonsense >"my set/bad.snug"
run 1 "${bench[@]}" --node-limit 2000000
err_has 'solving 3 of 3'
out_has '^bad .* ERROR$'
