#!/usr/bin/env bash
# The table of regular polygons, and the benchmark of proofs.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

export CORNERS='3 4' COUNTS=2
run 0 "$root/pipelines/polygon-table" "my table"
same "$(grep -c optimal out)" 4
near "$(awk '$2 == 3 && $3 == 4 { print $5 }' out)" 1.2247 1e-3
near "$(awk '$2 == 4 && $3 == 4 { print $5 }' out)" 2 1e-3
zcat "my table/2x4-in-3.proof.gz" | run 0 proofcheck "my table/2x4-in-3.snug"
same "$(grep -c '<svg' "my table/table.svg")" 5
run 0 rsvg-convert "my table/table.svg"
CORNERS=5 COUNTS=5 run 3 "$root/pipelines/polygon-table" cut --node-limit 100

benchmark=("$root/benchmarks/proofs" "$root"/pipelines/instances/{strip-2,sheet-no}.snug)
run 0 "${benchmark[@]}"
out_has $'^strip-2\toptimal\toptimal\tyes'
out_has $'^sheet-no\tinfeasible\tinfeasible\tyes'

# Both notice a checker that confirms less.
mkdir bin
printf '#!/bin/sh\necho proved bound=1\n' >bin/proofcheck
chmod +x bin/proofcheck
PATH=$PWD/bin:$PATH
run 1 "$root/pipelines/polygon-table" doubted
err_has 'not confirmed'
run 1 "${benchmark[@]}"
out_has $'\tNO\t'
