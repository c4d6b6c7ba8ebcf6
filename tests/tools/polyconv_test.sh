#!/usr/bin/env bash
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
cp "$root"/tests/corpus/*/* .

# From drawings to a cut file, and the remnant.
printf '0 0\n220 0\n220 90\n120 130\n0 130\n' | run 0 polyconv --as container --units mm
mv out offcut.snug
run 0 polyconv bracket.dxf lid.svg
err_has '^polyconv: bracket.dxf: 1 part, 6 holes, 3 marks, 110.0. x 40 mm; read as mm \(.INSUNITS\)'
mv out parts.snug
run 0 contain --into offcut.snug --gap 2 --border 5 --threads 1 parts.snug
mv out layout.snug
run 0 polyconv --to dxf layout.snug
mv out cut.dxf
run 0 polyconv cut.dxf
err_has '4 parts, 10 holes, 5 marks, a container'
out_has '^mark bracket layer=ETCH'
out_has '^gap parts=2 border=5'
# Read back as parts that lie where they are, the cut file is a valid layout still, with its curves flattened anew.
{ grep -v -e ^end -e ^gap out && echo 'gap parts=1.95 border=4.97' && sed -n 's/^part \([^ ]*\).*/place \1 x=0 y=0/p' out && echo end; } >again.snug
run 0 polycheck again.snug
run 0 polyconv --as shape layout.snug
same "$(awk '$1 == "shape" { print $2 }' out | xargs)" 'container bracket lid clip leaf'
polyconv --to dxf --bare layout.snug | run 1 grep -e CONTAINER -e TEXT

# Other programs open what is written, whatever the names hold.
printf '%s\n' 'units in' 'part "<a&\"b\"> \\P %%d ^ 縫" POLYGON ((0 0, 1 0, 1 1, 0 1))' >inch.snug
for document in inch.snug layout.snug hypothesis.snug typed.snug; do
  polyconv --to svg "$document" | run 0 rsvg-convert
done
polyconv --to dxf inch.snug >inch.dxf
for drawing in cut.dxf inch.dxf; do
  run 0 /usr/bin/python3 -m ezdxf audit "$drawing"
  out_has 'No errors found'
done
for format in dxf svg json geojson; do
  polyconv --to $format --quiet inch.snug | run 0 polyconv
  out_has '^part "<a&\\"b\\"> \\\\P %%d \^ 縫" POLYGON \(\(0 0, 25.4 0, 25.4 25.4, 0 25.4, 0 0\)\)$'
done

# Units and flags.
refuses 'plain.txt: the units disagree.*--assume' polyconv lid.svg plain.txt
run 0 polyconv --assume cm --count 3 --angles 0,180 --flip lid.svg plain.txt
out_has '^part plain count=3 angles=0,180 flip=yes POLYGON \(\(0 0, 105 0,'
run 0 polyconv --units in --to-units cm plain.txt
out_has '^part plain POLYGON \(\(0 0, 26.6[67]'
refuses 'the units disagree' contain --into offcut.snug inch.snug
run 0 polyconv --skip etch bracket.dxf
err_has '6 holes, 1 mark,'
refuses "no layer matches 'cut'; the layers are '0', 'ETCH'" polyconv --layers cut bracket.dxf
refuses 'bracket.dxf:[0-9]+: .*does not close: an opening of 0.001 mm' polyconv --join 0.0001 bracket.dxf
printf 'LINESTRING (0 0, 4 0, 4 3)\nLINESTRING (0 0, 4 3)\n' | run 0 polyconv --as part
out_has '^part part POLYGON'
refuses 'a DWG file' polyconv <<<'AC1032'
refuses 'second document' polyconv --to dxf inch.snug inch.snug
run 0 polyconv --merge inch.snug inch.snug
same "$(grep -c ^part out)" 2

# A name that looks like a list is one file's name.
cp inch.snug '[x,y]'
run 0 polyconv '[x,y]' --to wkt -- '[x,y]'
same "$(grep -c ^POLYGON out)" 2

# The picture of a long roll has lines that suit its width.
printf '%s\n' 'snug 1' 'container strip width=40' 'part a count=2 POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0))' \
  'place a x=0 y=0 angle=0' 'place a x=1995 y=0 angle=0' 'result feasible value=2000' 'end' | run 0 polyconv --to svg
out_has 'stroke="#27313f" stroke-width="0.2"'
