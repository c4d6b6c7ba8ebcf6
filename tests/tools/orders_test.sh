#!/usr/bin/env bash
# Orders as people have them, and results on sheets as they want them.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

plate() { echo "<svg width='99mm' height='99mm' viewBox='0 0 99 99'><rect width='$1' height='$2'/></svg>"; }
counts() { sed -nE 's/^(part|stock) (.*) POLYGON.*/\2/p' out | paste -sd';'; }
mkdir job
plate 40 20 >job/door.svg
plate 10 10 >job/lid.svg

run 0 polyconv --count 4 job/door.svg --count 2 job/lid.svg
same "$(counts)" 'door count=4;lid count=2'
run 0 polyconv job/door.svg --count 3 job/lid.svg
same "$(counts)" 'door count=3;lid count=3'
refuses 'the last has none' polyconv job/door.svg --count 4 job/lid.svg --count 2

printf 'Qty;File name;Angles;Name\n3;door.svg;0,180;\n1;lid;;"cover; small"\n0;gone.svg;;\n' >job/order.csv
run 0 polyconv --count 2 job/order.csv
same "$(counts)" 'door count=6 angles=0,180;"cover; small" count=2'
printf 'job/door.svg,5,0,90\n' | run 0 polyconv
same "$(counts)" 'door count=5 angles=0,90'
printf 'file,qty\ngone.dxf,1\n' | refuses "<stdin>:2: there is no file 'gone.dxf'" polyconv
printf 'file,qty\nself.csv,1\n' >self.csv
refuses 'not another list' polyconv self.csv
run 0 polyconv job
same "$(counts)" 'door;lid'
err_has "not read.*'order.csv'"

run 0 polyconv --as stock --count 2 job/door.svg --count 1 job/lid.svg
same "$(counts)" 'door count=2;lid count=1'
printf 'name,length,width,qty,cost\nfull,2500,1250,,40\nrest,900,400,1,2.5\n' | run 0 polyconv --as stock
same "$(counts)" 'full cost=40;rest count=1 cost=2.5'

cat >job.snug <<'END'
units mm
stock full count=9 POLYGON ((0 0, 100 0, 100 50, 0 50, 0 0))
gap parts=2 border=1
part door count=3 POLYGON ((0 0, 97 0, 97 40, 0 40, 0 0))
part lid POLYGON ((0 0, 29 0, 29 20, 0 20, 0 0))
sheet 1 stock=full used=99
sheet 2 stock=full used=99
sheet 3 stock=full used=99
sheet 4 stock=full used=31
place door x=1 y=1 angle=0 sheet=1
place door x=1 y=1 angle=0 sheet=2
place door x=1 y=1 angle=0 sheet=3
place lid x=1 y=1 angle=0 sheet=4
result feasible value=4 sheets=4
END
run 0 polyconv --to svg job.snug
out_has 'sheet 1 \(full\), cut 3 times'
same "$(grep -c 'data-snug="container"' out)" 2
check rsvg-convert -o job.png out
touch cut-5.dxf
run 0 polyconv --to dxf --files 'cut-{}.dxf' job.snug
err_has 'cut-1.dxf: 1 part on full, cut 3 times \(sheets 1-3 are equal\)'
err_has 'cut-5.dxf was there before'
run 0 /usr/bin/python3 -m ezdxf audit cut-4.dxf
out_has 'No errors found'
run 0 polyconv --files 'cut-{}.svg' job.snug
for file in cut-4.dxf cut-4.svg; do
  run 0 polyconv $file
  out_has '^part lid POLYGON \(\(1 1, 30 1, 30 21, 1 21, 1 1\)\)'
done
refuses 'needs \{\}' polyconv --files cut.dxf job.snug
run 0 polyconv --as offcuts job.snug
same "$(counts)" 'offcut-4 count=1'
polybool xor <(sed 's/^stock.*POLY/POLY/' out) <(echo 'POLYGON ((0 0, 69 0, 69 50, 0 50))') | check grep -q EMPTY

# Other programs' bins.
polyconv --to json job.snug >job.json
run 0 polyconv job.json
same "$(sort out)" "$(polyconv job.snug | sort)"
sed 's/"snug":/"other":/g' job.json | run 0 polyconv
out_has '^stock bin0 count=9 cost=1 '
out_has '^place lid x=1 y=1 angle=0 sheet=4'
err_has 'no valid layout.*sheet 1'
polyconv --to esicup job.snug | run 0 polyconv
out_has '^stock full count=9 '
out_has '^result feasible value=4 sheets=4'
