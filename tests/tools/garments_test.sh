#!/usr/bin/env bash
# Garment patterns: grain, sizes, materials, quantities, pairs and notches.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# "LINE 10=0" as the lines of a DXF file. A ~ stands for a blank.
groups() { printf '%s\n' "$@" | sed -E '/=/!s/^/0=/; s/=/\n/; s/~/ /g'; }
says() { for text; do groups TEXT 8=1 10=5 20=5 40=1 "1=$text"; done; }
# piece NAME SIZE LENGTH GRAIN_X GRAIN_Y TEXT...: a right triangle, 100 high.
piece() {
  groups BLOCK "2=$1_$2" POLYLINE 8=1 70=1 VERTEX 10=0 20=0 VERTEX "10=$3" 20=0 VERTEX 10=0 20=100 SEQEND
  groups LINE 8=7 10=10 20=10 "11=$((10 + $4))" "21=$((10 + $5))" POINT 8=4 10=40 20=0 30=5 39=2 50=90
  says "Piece~Name:~$1" "Size:~$2" "${@:6}" && groups ENDBLK
}
{
  groups SECTION 2=BLOCKS
  piece front S 280 0 30 && piece front M 300 0 30 Quantity:~1,1 Material:~Shell
  piece back S 180 30 0 && piece back M 200 30 0 Quantity:~2 Material:~Shell
  piece facing M 100 30 30 Material:~Lining && piece guide M 100 30 0 Quantity:~0
  groups ENDSEC SECTION 2=ENTITIES && says Style~Name:~top Sample~Size:~M Units:~METRIC && groups ENDSEC EOF
} >top.dxf
counts() { sed -nE 's/^part ([^ ]*)( count=([0-9]+))?.*/\1 \3/p' out | sort | xargs; }

run 0 polyconv top.dxf
same "$(counts)" 'back 2 front front-mirrored'
err_has "took only size 'M' of 'M', 'S'; --sizes"
err_has "another material: 'facing'"
err_has "quantity is 0: 'guide'"
run 0 polyconv --sizes S=1,M=2 top.dxf
same "$(counts)" 'back-M 4 back-S 2 front-M 2 front-M-mirrored 2 front-S front-S-mirrored'
run 0 polyconv --sizes all --material lining top.dxf
same "$(counts)" 'facing-M 2'
refuses "there is no size 'XL'; the sizes are 'M', 'S'" polyconv --sizes XL top.dxf
refuses "there is no material 'silk'" polyconv --material silk top.dxf

# grain MOST WAYS OPTION...: in the cut file each grain line is within MOST degrees of one of so many ways along x.
grain() {
  polyconv --quiet --material all "${@:3}" top.dxf | contain --strip 320 --threads 1 --node-limit 20 2>/dev/null | polyconv --to dxf >cut.dxf
  check /usr/bin/python3 -c 'import ezdxf, math, sys
lines = ezdxf.readfile("cut.dxf").modelspace().query("LINE[layer==\"7\"]")
turns = [math.remainder((line.dxf.end - line.dxf.start).angle_deg, 360 / int(sys.argv[2])) for line in lines]
assert len(turns) == 5 and max(map(abs, turns)) < float(sys.argv[1]) + 1e-6, turns' "$1" "$2"
}
grain 0 2
grain 0 2 --angles 0,180 --flip
grain 3 2 --tilt 3
grain 0 1 --nap
grain 0 1 --nap --flip

# A notch keeps its depth and width, and points into its piece however that lies.
check /usr/bin/python3 -c 'import ezdxf, ezdxf.math as m
space = ezdxf.readfile("cut.dxf").modelspace()
outlines = [m.Vec2.list(line.points()) for line in space.query("POLYLINE[layer==\"1\"]")]
notches = space.query("POINT[layer==\"4\"]")
assert [(notch.dxf.location.z, notch.dxf.thickness) for notch in notches] == [(5, 2)] * 5
for notch, outline in zip(notches, outlines):
    tip = notch.dxf.location.vec2 + m.Vec2.from_deg_angle(notch.dxf.angle, 5)
    assert m.is_point_in_polygon_2d(tip, outline) == 1'
