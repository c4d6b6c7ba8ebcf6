#!/usr/bin/env bash
# Orders on stock, partial jobs and pins, through contain, polycheck and compact.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

box() { echo "POLYGON ((0 0, $1 0, $1 $2, 0 $2))"; }
solve() {
  run "$1" contain --threads 1 "${@:2}"
  cp out answer.snug
  (($1 != 0)) || check polycheck --quiet answer.snug
}
echo "part tile count=5 $(box 60 60)" >tiles.snug

solve 0 --sheet 100x100 tiles.snug
out_has '^result optimal value=5 bound=5 sheets=5$'
out_has '^sheet 5 stock=100x100 used=60$'
err_has '5 sheets.*4 cannot do'
err_has 'cut 5 times, offcut 40 x 100'
solve 1 --sheet 100x100:4 tiles.snug
out_has '^result infeasible'
solve 0 --sheet 100x100:4 --partial tiles.snug
out_has '^left tile$'
out_has '^result optimal value=4 .* left=3600 left-bound=3600$'

# The gap and the border decide whether two fit.
solve 0 --sheet 126x70 --gap 2 --border 2 tiles.snug
same "$(key result sheets)" 3
solve 0 --sheet 126x70 --gap 2.1 --border 2 tiles.snug
out_has '^result optimal value=5 '

# The cheap offcut first, and the dear sheet only for what it alone holds.
cat >rack.snug <<EOF
stock dear cost=10 $(box 200 100)
stock plain $(box 100 100)
stock offcut count=1 cost=0.125 POLYGON ((0 0, 70 0, 90 70, 0 70))
EOF
solve 0 --stock rack.snug tiles.snug
out_has '^result optimal value=2.125 '
solve 0 --stock rack.snug <<<"part beam $(box 190 30)"$'\n'"part tile count=4 $(box 60 60)"
near "$(key result value)" 10.125 1e-12

# A flaw in the middle leaves room only beside it.
solve 0 <<<"stock hide POLYGON ((0 0, 130 0, 130 70, 0 70), (50 30, 55 30, 55 35, 50 35))"$'\n'"$(<tiles.snug)"
out_has '^result optimal value=5 '

# A part that fits only across the diagonal is turned, and one that fits nowhere is named.
solve 0 --sheet 100x100 <<<"part rod $(box 130 5)"
solve 1 --sheet 100x100 <<<"part tile $(box 9 9)"$'\n'"part rod $(box 150 5)"
err_has '<stdin>:2: part rod fits on no stock'
solve 0 --sheet 100x100 --partial <<<"part tile $(box 9 9)"$'\n'"part rod $(box 150 5)"
out_has '^left rod$'

# Worth comes before area, in a container too.
solve 0 --partial <<<"container fixed $(box 100 100)"$'\n'"part big $(box 90 90)"$'\n'"part gem worth=9000 $(box 40 40)"
out_has '^left big$'
check test -z "$(grep sheet out)"

# Parts stay square where turning gains nothing.
solve 0 --sheet 100x50 <<<"part slat count=7 $(box 48 11)"
same "$(grep '^place' out | grep -cEv 'angle=(0|90|180|270)$')" 0

# A pin in the middle of sheet 2 leaves no room there. It stays to the last digit, also through compact.
pin='place tile sheet=2 x=35.000000000001 y=0 angle=0 pinned=yes'
solve 0 --sheet 130x60 <<<"part tile count=4 $(box 60 60)"$'\n'"$pin"
out_has '^result optimal value=3 '
out_has "^$pin\$"
run 0 compact answer.snug
out_has "^$pin\$"
cp answer.snug pinned.snug
sed 's/x=35.000000000001/x=36/' pinned.snug >moved.snug
run 1 polycheck --problem pinned.snug moved.snug
out_has 'not where it was pinned'

# In a strip, the mirror image of a layout is no longer as good.
solve 0 --strip 10 <<<"part a count=3 $(box 10 10)"$'\n''place a x=15 y=0 pinned=yes'
out_has '^result optimal value=35 '
run 0 compact --strip 10 <<<"part a count=2 $(box 10 10)"$'\n''place a x=5 y=0 pinned=yes'$'\n''place a x=19 y=0'
near "$(key result value)" 25 1e-6
solve 0 --strip 10 <<<"part a $(box 10 10)"$'\n''place a x=5 y=0 pinned=yes'
out_has '^result optimal value=15 '

# compact lengthens each offcut, and an answer is the start of the next run.
printf '%s\n' "stock s $(box 100 10)" "part a count=2 $(box 10 10)" 'sheet 1 stock=s' 'place a sheet=1 x=5 y=0' 'place a sheet=1 x=70 y=0' >loose.snug
run 0 compact loose.snug
near "$(key sheet used)" 20 1e-5

# polycheck believes no claim.
solve 0 --sheet 100x100 tiles.snug
for change in 's/value=5/value=4/' 's/sheets=5/sheets=4/' 's/used=60/used=50/' 's/sheet=2/sheet=1/' 's/^stock [^ ]*/& count=4/' '/sheet=3/d'; do
  sed "$change" answer.snug >false.snug
  run 1 polycheck false.snug
done

tile=$(<tiles.snug)
refuses 'sheet.*above 0|sheet.*positive' contain --sheet 0x100 tiles.snug
refuses 'such as 2500x1250' contain --sheet 100 tiles.snug
refuses 'either a container' contain --sheet 100x100 --strip 9 tiles.snug
refuses ':1: .*cost' contain <<<"stock s cost=-1 $(box 9 9)"$'\n'"$tile"
refuses ':2: stock takes the place of a container' contain <<<"stock s $(box 9 9)"$'\n''container rectangle'$'\n'"$tile"
refuses ':2: a second stock' contain <<<"stock s $(box 9 9)"$'\n'"stock s $(box 8 9)"$'\n'"$tile"
refuses ':2: this pin cannot stay: .*leaves' contain --sheet 100x100 <<<"$tile"$'\n''place tile x=50 y=0 pinned=yes'
refuses 'pin cannot stay: .*overlaps' contain --strip 200 <<<"$tile"$'\n''place tile x=0 y=0 pinned=yes'$'\n''place tile x=9 y=0 pinned=yes'
refuses ':2: .*not so many sheets' contain --sheet 100x100:2 <<<"$tile"$'\n''place tile sheet=3 x=0 y=0 pinned=yes'
refuses ':2: .*pinned only in' contain --rectangle <<<"$tile"$'\n''place tile x=0 y=0 pinned=yes'
refuses 'partial job needs' contain --strip 100 --partial tiles.snug
refuses 'cannot be split' contain --sheet 100x100 --split 2 tiles.snug
refuses 'one container' restrict --sheet 100x100 tiles.snug
