#!/usr/bin/env bash
# What was drawn is what is cut. Programs other than Snug read what is written.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

cuts() { /usr/bin/python3 "$root/tests/support/read_cuts.py" "$@"; }
nest() { contain --threads 1 --node-limit 20 "$@" 2>/dev/null; }
page() { echo "<svg xmlns='http://www.w3.org/2000/svg' width='200mm' height='99mm' viewBox='0 0 200 99'><g fill='none' stroke='red'>$*</g></svg>"; }
at_least() { check awk -v got="$1" -v least="$2" 'BEGIN { exit !(got ~ /^[0-9]/ && got >= least) }'; }
# Each part twice, turned, and once mirrored.
scatter() {
  grep -v ^end
  echo 'container fixed POLYGON ((0 0, 900 0, 900 900, 0 900))'
  local name x=0
  for name; do
    x=$((x + 300))
    echo "place $name x=$x y=200 angle=37.3" && echo "place $name x=$x y=600 angle=201 flip=yes"
  done
  echo end
}

# Every kind of DXF entity, with its layer, colour and line type.
/usr/bin/python3 "$root/tests/support/draw_plate.py" plate.dxf
polyconv --quiet plate.dxf | scatter plate-1 washer >plate.snug
for bare in --quiet --bare; do
  polyconv --to dxf $bare plate.snug >cut.dxf
  same "$(cuts moved plate.dxf plate.snug cut.dxf)" '38 entities are as drawn'
done
polyconv --to svg --bare plate.snug >cut.svg
check xmllint --noout cut.svg
run 0 cuts list cut.svg
out_has '^1 circle #ff0000 none 2.5$'
out_has '^1 path #ff0000 none dashed$'
out_has '^1 path none #ffff00$'
same "$(xmllint --xpath 'string(//*[@*[local-name()="label"]="ENGRAVE"]/*[local-name()="text"])' cut.svg)" 'A-1 ö'
polyconv --quiet --to dxf --bare cut.svg >back.dxf
run 0 cuts list back.dxf
for kept in 'CIRCLE Größe 1 CONTINUOUS 2.5' 'CIRCLE Größe 3 CONTINUOUS 2.0' 'ARC Größe 1 ' 'ELLIPSE Größe 1 ' 'SPLINE Größe 1 ' \
  'LINE Größe 1 DASHED' 'TEXT ENGRAVE 5 CONTINUOUS A-1 ö' 'HATCH ENGRAVE 2 ' 'POINT ENGRAVE 5 ' 'LWPOLYLINE Größe \(18,52,86\)'; do
  out_has "^[0-9] $kept"
done
polyconv --quiet --to dxf --bare --r12 plate.snug >old.dxf
check grep -q AC1009 old.dxf
same "$(cuts list old.dxf | cut -d' ' -f2 | sort -u | xargs)" 'POINT POLYLINE TEXT'

# Every kind of SVG shape, with its colour and fill.
cp "$root/tests/corpus/svg/laser.svg" .
polyconv --quiet laser.svg | scatter laser-1 laser-2 >laser.snug
for bare in --quiet --bare; do
  polyconv --to svg $bare laser.snug >cut.svg
  xmllint --noent --dropdtd laser.svg | sed '/<style>/d; s/class="cut"/stroke="#ff0000"/' >plain.svg
  same "$(cuts moved plain.svg laser.snug cut.svg)" '20 entities are as drawn'
done
polyconv --to dxf --bare laser.snug >cut.dxf
run 0 cuts list cut.dxf
for kept in 'CIRCLE Plate \(255,0,0\) CONTINUOUS 2.5' 'ELLIPSE Plate \(0,255,0\)' 'ARC Plate \(255,0,255\)' \
  'LINE Plate \(0,0,255\) DASHED' 'HATCH Plate 7' 'TEXT Plate \(0,0,128\) CONTINUOUS No. 7'; do
  out_has "^2 $kept"
done

# Left where they are, the parts look as they were drawn, text and fills too.
difference() {
  echo "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='350'><filter id='f' color-interpolation-filters='sRGB'>
    <feComponentTransfer>$(printf "<feFunc%s type='discrete' tableValues='0 1'/>" R G B)</feComponentTransfer></filter>
    <g filter='url(#f)'><image href='$1' width='700' height='350'/>
    <image href='$2' width='700' height='350' style='mix-blend-mode:difference'/></g></svg>" >difference.svg
  rsvg-convert difference.svg | cksum
}
render() { sed 's/stroke-width\([:=]"\?\)0.1/stroke-width\10.6/g; s/ stroke-line[a-z]*="round"//g' | rsvg-convert -b white -w 700 -h 350; }
render <laser.svg >drawn.png
for x in 0 0.5; do
  { polyconv --quiet laser.svg | grep -v ^end && printf '%s\n' 'container fixed POLYGON ((0 0, 140 0, 140 70, 0 70))' \
    'place laser-1 x=0 y=0' "place laser-2 x=$x y=0" end; } | polyconv --to svg --bare | render >"cut-$x.png"
done
same "$(difference drawn.png cut-0.png)" "$(difference drawn.png drawn.png)"
check test "$(difference drawn.png cut-0.5.png)" != "$(difference drawn.png drawn.png)"

# The true curves keep the gap, and lines that stick out of a part do too.
polyconv --quiet --count 3 plate.dxf | nest --strip 110 --gap 2 | polyconv --to dxf >cut.dxf
gap=$(cuts gap cut.dxf)
at_least "$gap" 1.9995
near "$gap" 2 0.05
page '<rect x="5" y="9" width="40" height="20"/><path d="M20 5V15M20 23V33M24 5V15M24 23V33"/>' >hinge.svg
polyconv --quiet --count 2 --angles 0 hinge.svg | nest --strip 52 --gap 1 | polyconv --to dxf >cut.dxf
at_least "$(cuts gap cut.dxf)" 0.9995

# Marks, then the part in the hole, then the hole, then the outline.
cat >order.snug <<'END'
units mm
container fixed POLYGON ((0 0, 300 0, 300 200, 0 200))
part frame layer=Größe POLYGON ((0 0, 90 0, 90 90, 0 90), (20 20, 70 20, 70 70))
mark frame layer="#ff0000" LINESTRING (5 5, 9 9)
part %%c10 layer=small POLYGON ((0 0, 9 0, 9 9))
place frame x=20 y=20
place %%c10 x=70 y=45
END
polyconv --to dxf order.snug >cut.dxf
run 0 cuts list cut.dxf
same "$(grep -v ^0 out | cut -d' ' -f1-3 | xargs)" '1 POLYLINE COLOUR_ff0000 2 POLYLINE small 1 POLYLINE Größe 1 POLYLINE Größe'
check /usr/bin/python3 -c 'import ezdxf
lines = ezdxf.readfile("cut.dxf").modelspace().query("POLYLINE")
assert [len(line) for line in lines[-2:]] == [3, 4]'
check grep -qx '%%037%%037c10' cut.dxf
polyconv --to svg --bare order.snug >cut.svg
same "$(cuts list cut.svg | cut -d' ' -f1,3 | xargs)" '1 #ff0000 2 #000000 1 #000000 1 #000000'
same "$(xmllint --xpath 'concat(/*/@width, " ", /*/@height, " ", /*/@viewBox)' cut.svg)" '300mm 200mm 0 -200 300 200'
same "$(xmllint --xpath 'string((//*[local-name()="path"])[last()]/@d)' cut.svg)" 'M20 -20L110 -20L110 -110L20 -110Z'

# An edge that two parts share is cut once.
printf '%s\n' 'container fixed POLYGON ((0 0, 30 0, 30 30, 0 30))' 'part a count=2 POLYGON ((0 0, 10 0, 10 20, 0 20))' \
  'place a x=0 y=0' 'place a x=10 y=5' | run 0 polyconv --to dxf --bare --shared-once
err_has 'saves a length of 15'
check /usr/bin/python3 -c 'import ezdxf
lines = [line for entity in ezdxf.readfile("out").modelspace() for line in entity.virtual_entities()]
assert sum(line.dxf.start.distance(line.dxf.end) for line in lines) == 105'

# Nothing is placed in what may be a pocket or an engraving, until the user says that it goes through.
for inner in 'stroke="blue"/#0000ff' 'stroke="none" fill="black"/fill:#000000'; do
  page "<rect width='70' height='40'/><rect x='20' y='10' width='30' height='20' ${inner%/*}/><rect x='90' width='15' height='15'/>" >pocket.svg
  run 0 polyconv --angles 0 pocket.svg
  err_has "--holes '${inner#*/}'"
  nest --strip 40 out >layout.snug
  near "$(key result value layout.snug)" 85 0.1
  polyconv --quiet --angles 0 --holes "${inner#*/}" pocket.svg | nest --strip 40 >layout.snug
  near "$(key result value layout.snug)" 70 0.1
done
run 0 polyconv --to svg pocket.svg
err_has 'fill #000000: 1 mark'
out_has '>fill #000000: mark<'
