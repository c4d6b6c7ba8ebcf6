#!/usr/bin/env bash
# shellcheck source=../support/shell.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/shell.sh"

# layout X: two slabs at a slant of 4 degrees, the second at X.
layout() {
  echo "container strip width=10
part slab count=2 angles=4 POLYGON ((0 0, 2 0, 2 8, 0 8))
place slab x=1 y=1 angle=4
place slab x=$1 y=1 angle=4
result feasible value=9"
}

run 0 compact <(layout 6)
near "$(key result value)" 4.4266 1e-4
check polycheck --quiet out
check test ! -s err

run 0 compact --tilt 5 <(layout 6)
near "$(key result value)" 4 1e-6
out_has 'angles=-1\.\.9 '
check polycheck --quiet out

run 0 compact --tilt 5 --gap 0.5 --border 0.25 <(layout 6)
near "$(key result value)" 5 1e-6

run 0 compact <(layout 2.9)
err_has 'overlaps.*repaired'
near "$(key result value)" 4.4266 1e-4

# No small move takes the chip from beside the ell into its corner.
stuck='container strip width=10
part ell angles=0 POLYGON ((0 0, 10 0, 10 10, 5 10, 5 5, 0 5))
part chip angles=0 POLYGON ((0 0, 4 0, 4 4, 0 4))
place ell x=0 y=0 angle=0
place chip x=10 y=0 angle=0
result feasible value=14'
run 0 compact <<<"$stuck"
near "$(key result value)" 14 1e-6
run 0 compact --time-limit 600 <<<"$stuck"
near "$(key result value)" 10 1e-6

run 0 compact --time-limit 0 <(layout 6)
same "$(key result value)" 9

run 0 compact --separate <(layout 2.5)
same "$(key result value)" 9
check polycheck --quiet out

run 3 compact --separate <(layout 2.5 | sed 's/value=9/value=3.5/')
out_has '^result unknown .*overlap='

refuses 'no layout' compact <(layout 6 | grep -v -e ^place -e ^result)
refuses 'slab' compact <(layout 6 | grep -v x=6)
