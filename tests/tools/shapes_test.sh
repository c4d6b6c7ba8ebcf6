#!/usr/bin/env bash
# polyround, polybool, minksum, rangeint and polymap.
source "$(dirname "$0")/../support/shell.sh"

box() { echo "POLYGON (($1 $2, $3 $2, $3 $4, $1 $4, $1 $2))"; }
shapes() { sed -n 's/^shape //p' out; }
frame='POLYGON ((0 0, 5 0, 5 5, 0 5), (1 1, 4 1, 4 4, 1 4))'

run 0 polyround --stats <<<'part tie count=2 POLYGON ((0 0, 2 2, 2 0, 0 2))'
out_has '^part tie count=2 MULTIPOLYGON \(\(\(0 0, 1 1, 0 2, 0 0\)\), \(\(1 1, 2 0, 2 2, 1 1\)\)\)$'
err_has 'vertices_in=4 vertices_out=6 moved=[0-9.]+e-15'
run 0 polyround --together --separation 0.5 <<<"$(box 0 0 4 4; box 4.25 0 8 4; echo 'LINESTRING (2 2, 2 9)')"
out_has '4.125 0, 4.125 4, 2 4,'
out_has '^shape LINESTRING \(2 2, 2 4, 2 9\)$'
run 0 polyround <<<'container fixed POLYGON ((0 0, 2 2, 2 0, 0 2))'
out_has '^container fixed MULTIPOLYGON'
run 2 polyround --separation 9 <<<"part p $(box 0 0 1 1)"
err_has '<stdin>:1: nothing is left of part p'

{ box 0 0 2 2; box 1 0 3 2; } >two.snug
for case in "and:$(box 1 0 2 2)" "or:$(box 0 0 3 2)" "minus:$(box 0 0 1 2)"; do
  run 0 polybool "${case%:*}" two.snug
  same "$(shapes)" "${case#*:}"
done
run 0 polybool xor two.snug two.snug
out_has 'EMPTY'
run 0 polybool not <<<"part a count=2 $(box 0 0 1 1)"
out_has '^shape a outside=yes POLYGON'
run 0 polybool or <<<"$(printf 'units mm\npart a %s\nplace a x=1 y=1\n' "$(box 0 0 1 1)")"
same "$(cut -d' ' -f1 out | xargs)" 'snug units shape end'
echo 'units in' | cat - two.snug >inches.snug
echo 'units mm' | cat - two.snug >millimetres.snug
refuses 'millimetres.snug:1: these shapes are in mm' polybool or inches.snug millimetres.snug
refuses 'no shape' polybool and <<<'units mm'

run 0 minksum <<<"$(echo "$frame"; box 0 0 2 2)"
same "$(shapes)" 'POLYGON ((0 0, 7 0, 7 7, 0 7, 0 0), (3 3, 3 4, 4 4, 4 3, 3 3))'
run 0 minksum --reflect <<<"$(echo "shape outside=yes $(box 0 0 5 5)"; box 0 0 2 2)"
out_has '^shape outside=yes POLYGON \(\(.*3 3'
run 0 minksum <<<"$(echo 'LINESTRING (0 0, 3 0)'; echo 'POINT (1 1)'; box 0 0 1 1)"
same "$(shapes)" "$(box 1 1 5 2)"
run 0 minksum --reflect --all-pairs two.snug
same "$(shapes | cut -d' ' -f1 | xargs)" '1-1 1-2 2-1 2-2'
same "$(shapes | sed -n 2p)" "1-2 $(box -3 -2 1 2)"
refuses '<stdin>:2: .*limit of 1e15' minksum <<<"$(box 0 0 9e14 9e14; box 0 0 9e14 9e14)"

run 0 rangeint --from 90 --to 90 --pivot 1,1 <<<"$(box 0 0 3 2)"
same "$(shapes)" "$(box 0 0 2 3)"
run 0 rangeint --from 0 --to 360 --pivot 1,1 --error 0.001 <<<"$(box 0 0 3 2)"
# Each vertex lies just inside the unit circle about the pivot.
same "$(shapes | tr -d 'A-Z()' | tr , '\n' | awk '{ r = sqrt(($1 - 1) ^ 2 + ($2 - 1) ^ 2); print (r > 0.999 && r < 1 + 1e-12) }' | uniq)" 1
refuses '--from and --to' rangeint --from 1 two.snug
refuses 'limit of 10000000' rangeint --from 0 --to 90 --error 1e-20 two.snug

run 0 polymap --rotate 90 --move 5,0 --scale 2 <<<"$(box 0 0 2 1)"
same "$(shapes)" "$(box 8 0 10 4)"
run 0 polymap --reflect --mirror --hull <<<"$frame"
same "$(shapes)" "$(box 0 -5 5 0)"
run 0 polymap --offset -0.5 <<<"$(box 0 0 4 4)"
same "$(polyround out | sed -n 's/^shape //p')" "$(box 0.5 0.5 3.5 3.5)"
dented='POLYGON ((0 0, 2 0.01, 4 0, 4 4, 0 4))'
run 0 polymap --simplify 0.1 <<<"$dented"
same "$(shapes)" "$(box 0 0 4 4)"
run 0 polymap --simplify 0.1 --inner <<<"$dented"
out_has '2 0.01'
run 0 polymap --move 1,0 <<<"$(printf 'part a %s\nmark a layer=x LINESTRING (0 0, 1 1)\nresult infeasible\n' "$(box 0 0 1 1)")"
out_has '^mark a layer=x LINESTRING \(1 0, 2 1\)$'
same "$(grep -c ^result out)" 0
drawn=$(printf 'part a grain=30 fill-up-to=1 %s\nentity a form=line role=outline dashes=1,2 LINESTRING (0 0, 1 0)\n' "$(box 0 0 1 1)")
run 0 polymap --rotate 90 --scale 2 --mirror --hull <<<"$drawn"
out_has '^part a grain=60 fill-up-to=4 '
out_has '^entity a .*dashes=2,4 LINESTRING \(0 0, 0 2\)$'
run 0 polymap --offset -0.1 <<<"$drawn"
err_has 'lines as they were drawn, which may now overlap'
refuses 'factor of 0' polymap --scale 0 two.snug
