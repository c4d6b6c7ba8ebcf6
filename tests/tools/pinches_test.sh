#!/usr/bin/env bash
# Outlines that touch themselves are the same point set to every command, however they are written.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# The frame's window touches its outline at (1, 1), where one lobe of the bow tie passes into it.
frames=('POLYGON ((1 0, 3 0, 3 3, 0 3, 0 1, 1 1), (1 1, 1 2, 2 2, 2 1))'
  'POLYGON ((1 0, 3 0, 3 3, 0 3, 0 1, 1 1, 1 2, 2 2, 2 1, 1 1))')
ties=('POLYGON ((0 0, 1 0, 1 1, 2 1, 2 2, 1 2, 1 1, 0 1))'
  'MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1)), ((1 1, 2 1, 2 2, 1 2)))')
for frame in "${frames[@]}"; do
  for tie in "${ties[@]}"; do
    printf 'part frame angles=0 %s\npart tie angles=0 %s\n' "$frame" "$tie" >job.snug
    for method in sectors ranges; do
      run 0 contain --strip 3 --method "$method" --threads 1 job.snug
      out_has '^result optimal'
      near "$(key result value)" 3 1e-6
      check polycheck --quiet out
    done
    run 0 restrict --strip 3 --limit 3 job.snug
    # As a flaw of the container, the bow tie reaches into the frame's window just the same.
    printf 'shape POLYGON ((-1 -1, 3 -1, 3 3, -1 3))\nshape %s\n' "$tie" | polybool minus >room.snug
    run 0 contain --into room.snug <<<"part frame angles=0 $frame"
    check polycheck --quiet out
    printf '%s\n%s\n' "$frame" "$tie" >both.snug
    run 0 polybool or both.snug
    cp out union.snug
    run 0 polybool xor union.snug - <<<'POLYGON ((0 0, 3 0, 3 3, 0 3))'
    out_has EMPTY
  done
  # Nothing is placed in a filled hole, so the tie must then lie beside the frame.
  run 0 contain --strip 3 --fill-holes --threads 1 job.snug
  near "$(key result value)" 5 1e-6
  run 0 polymap --offset 0.25 <<<"$frame"
  same "$(grep -o '(' out | wc -l)" 3
done
