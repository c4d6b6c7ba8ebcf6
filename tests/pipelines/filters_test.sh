#!/usr/bin/env bash
# The paper's search taken apart: restrict, subdivide, the two pipelines, and contain --trace.
source "$(dirname "$0")/../support/shell.sh"

cat >parts.snug <<'END'
part ell POLYGON ((0 0, 4 0, 4 1, 1 1, 1 3, 0 3))
part wedge POLYGON ((0 0, 3 0, 2.5 1.2, 0.5 2))
END
echo 'POLYGON ((0 0, 4.2 0, 4.2 3.2, 0 3.2))' >roomy.snug
echo 'POLYGON ((0 0, 3.9 0, 3.9 3, 0 3))' >tight.snug

run 0 restrict --strip 3.5 --limit 6 parts.snug
out_has '^hypothesis limit=6$'
same "$(grep -c '^pair .* settled=yes ' out)" 3
cp out root.snug
run 0 restrict --rules geometric,root root.snug
check cmp out root.snug
run 0 restrict --strip 3.5 --rules root parts.snug
out_has '^pair first=1 second=2 .*outside=yes'
run 1 restrict --strip 3.5 --limit 3.9 --angles 0 parts.snug
out_has '^result infeasible limit=3.9$'
cp out refuted.snug
refuses "unknown rule .linnear" restrict --rules linnear root.snug
refuses 'can shrink' restrict --into roomy.snug --limit 3 parts.snug

run 0 subdivide root.snug refuted.snug
same "$(awk '$1 == "turn" { print $3 }' out | sort | xargs)" 'angles=0..180 angles=180..360 angles=any angles=any'
refuses 'one hypothesis' subdivide <<<"$(echo 'container rectangle' | cat - parts.snug)"

# agrees STATUS OPTION...: the filters and contain give the same answer.
agrees() {
  run "$1" contain "${@:2}" parts.snug
  mv out whole
  run "$1" "$root/pipelines/search-by-filters" "${@:2}" parts.snug
  same "$(awk '$1 == "result" { print $2 }' out)" "$(awk '$1 == "result" { print $2 }' whole)"
  (($1 != 0)) || check polycheck --quiet out
}
agrees 0 --into roomy.snug
agrees 1 --into tight.snug
agrees 0 --strip 3.1
near "$(key result value)" "$(key result value whole)" 0.003

echo 'POLYGON ((-1 -1, 1 -1, 1 1, -1 1))' >square.snug
run 0 "$root/pipelines/pair-region" square.snug 0 square.snug 90..90
out_has '^shape outside=yes POLYGON \(\((-?2 -?2(, )?){5}\)\)$'
run 2 "$root/pipelines/pair-region" missing.snug 0 square.snug 0

# Each step of a trace replays to the same bytes, and tracing does not change the search.
replays() {
  local output command steps=0
  while IFS=$'\t' read -r _ _ _ _ output command; do
    (cd "$1" && cmp <($command 2>/dev/null) "$output")
    verdict $? "$1: $command"
    ((++steps))
  done < <(tail -n +2 "$1/index.tsv")
  check test "$steps" -gt 0
}
run 1 contain --into tight.snug --trace no parts.snug
same "$(cat out)" "$(contain --into tight.snug --method ranges --threads 1 parts.snug 2>/dev/null)"
file_has no/index.tsv 'infeasible: the region of bodies 0 and . is empty'
replays no
run 0 contain --rectangle --gap 0.1 --flip --trace capped --trace-limit 40 --node-limit 60 parts.snug
same "$(tail -n 1 capped/index.tsv | cut -f1)" 40
replays capped
run 0 contain --rectangle --gap 0.1 --flip --trace one --trace-node 7 --node-limit 60 parts.snug
same "$(tail -n +2 one/index.tsv)" "$(grep -P '^7\t' capped/index.tsv)"
refuses 'not empty' contain --rectangle --trace one parts.snug
refuses 'go with --trace' contain --rectangle --trace-node 3 parts.snug
