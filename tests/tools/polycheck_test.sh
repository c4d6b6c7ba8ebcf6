#!/usr/bin/env bash
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
cp "$root/tests/corpus/text/layout.snug" good.snug

run 0 polycheck good.snug
out_has '^good.snug:1: valid: 3 parts, density 68'
sed 's/x=1 y=21/x=1 y=15/' good.snug >overlap.snug
run 1 polycheck overlap.snug
out_has '^overlap.snug:8: invalid: plate \(copy 1\) overlaps plate \(copy 2\) at \([0-9.]+, 1[5-9]'
run 1 polycheck --gap 2.1 good.snug
out_has 'is nearer than 2.1 to'
run 1 polycheck --fill-holes good.snug
out_has 'overlaps left tab'
run 1 polycheck --border 1.5 good.snug
sed 's/bound=30/bound=33/' good.snug | run 1 polycheck
out_has 'bound lies above'
grep -v '^place "' good.snug | run 1 polycheck
out_has ':7: invalid: left tab has count 1, but the layout places 0'
grep -v ^place good.snug | run 1 polycheck
grep -v ^place good.snug | sed 's/result feasible/result infeasible/' | run 3 polycheck
grep -v -e ^place -e ^result good.snug >problem.snug
refuses 'no layout to check' polycheck problem.snug
grep -e ^place -e ^result good.snug | run 0 polycheck --problem problem.snug

# Over several documents the highest status counts, and a bad one does not hide the rest.
cat good.snug overlap.snug good.snug | run 1 polycheck
same "$(wc -l <out)" 3
{ head -n 5 good.snug && cat good.snug && sed 's/^gap/gpa/' good.snug && cat good.snug; } | run 2 polycheck
same "$(grep -c ' valid' out) $(wc -l <err)" '2 2'

# Past a limit, or out of memory, comes status 2.
refuses 'binary data' polycheck /dev/zero
awk 'BEGIN { for (i = 0; i < 1e6; ++i) print "POLYGON ((0 0, 1 0, 0 1))" }' >many.snug
if ! ldd "$(command -v polycheck)" | grep -q 'lib[at]san'; then
  refuses 'out of memory' bash -c 'ulimit -v 60000 && polycheck many.snug'
fi
