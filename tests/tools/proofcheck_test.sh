#!/usr/bin/env bash
# Proofs written by hand: sound ones pass, and each test of the checker refuses a forgery that only it can see.
# scripts/sabotage-proofs takes those tests out one at a time, and this script must then fail.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

square='POLYGON ((0 0, 1 0, 1 1, 0 1))'
hook='POLYGON ((0 0, 2 0, 2 1, 1 1, 1 3, 0 3))'
problem() { tr ';' '\n' <<<"$1" >p.snug; }
lines() { tr ';' '\n' <<<"snug-proof 1;$1;end" >p.proof; }
proves() { lines "$2" && run 0 proofcheck p.snug p.proof && same "$(<out)" "proved $1"; }
holds() { lines "$1" && run 3 proofcheck p.snug p.proof; }
fails() { run 1 proofcheck p.snug p.proof && out_has "^p.proof:[0-9]+: refused: .*$1"; }
forged() { lines "$2" && fails "$1"; }
# As `forged`, with long text on standard input.
flooded() { { echo 'snug-proof 1' && tr ';' '\n'; } >p.proof && fails "$1"; }
# many COUNT FORMAT: with %d for each number from 0, and for the one after it.
many() { awk -v n="$1" -v f="$2" 'BEGIN { for (i = 0; i < n; i++) printf f, i, i + 1 }'; }

# Two upright squares in a strip of width 1 need a length of 2.
problem "container strip width=1;part a count=2 angles=0 $square"
body='body 0 0.5 0.5 1 0 0;hull 0 0 1 0 1 1 0 1;core 0.01 0.01 0.99 0.01 0.99 0.99 0.01 0.99'
head="$body;twin 0 0.5 0.5;begin"
at='0 0 0 0 0'
walls="wall 0 0 $at 180;wall 1 1 $at 0;wall 2 0 $at 270;wall 3 1 $at 90;wall 4 0 $at 90;wall 5 1 $at 270;order 6 1"
right="apart 7 0 0 $at 1 0 $at -45 45 0;sum 0 1 1 1 7 1"
up="apart 7 0 0 $at 1 0 $at 45 135 90;sum 2 1 3 1 7 1"
left="apart 7 0 0 $at 1 0 $at 135 225 180;wall 0 0 $at 0;wall 1 1 $at 180;sum 0 1 1 1 7 1"
down="apart 7 0 0 $at 1 0 $at 225 315 270;sum 4 1 5 1 7 1"
pair='normal 0 0 1 0'
all="$head;$walls;$right;$up;$left;$down"
start="question strip 1.97;$head;$walls"
proves bound=1.97 "question strip 1.97;$all;join 4 $pair;shown;proved"
proves bound=1.97 "question strip 1.97;$all;shown $pair 225 315;shown $pair 135 225;shown $pair 45 135;shown $pair -45 45;proved"
proves bound=1.97 "$start;$right;keep 3;lane 1;$up;$left;$down;recall 3;join 4 $pair;lane 0;lane 1;shown;proved"
proves bound=1.99 'question strip 1.99;begin;area;shown;proved;question strip 1.5;begin;area;shown;proved'
holds "question strip 1.97;$all;drop"
forged 'has the area' 'question strip 2;begin;area;shown;proved'
forged 'do not add up' "question strip 1.99;$all"
forged 'do not add up' "$start;${right/0 1 1 1/0 1 1 2}"
forged 'do not add up' "$start;${right/1 0 $at/1 0 0 -30 30 0 0}"
forged 'do not add up' "$start;sum"
forged 'has not been made' "$start;range 9 turn 0 0 0;sum 8 1"
forged 'leave a gap' "$start;$right;$left;join 2 $pair"
forged 'does not hold this case' "$start;$right;$up;$left;join 3 $pair;shown"
forged 'does not hold this case' "$start;$right;shown $pair -45 46"
forged 'does not hold this case' "question strip 1.97;$all;skip 3;shown"
forged 'leave some layouts out' "$start;$right;shown $pair -45 45;proved"
forged 'leave some layouts out' "$start;proved"
# A full turn that only touches its parent's range closes nothing.
forged 'leave some layouts out' "$start;$right;shown $pair 0 360 $pair -400 45;proved"
forged 'nothing in common' "$start;$right;shown $pair 0 1 $pair 2 3"
forged 'does not hold so many' "$start;$right;join 2 $pair"
forged 'does not hold so many' "$start;$right;lane 1;shown"
forged 'no lemma' "$start;$right;keep 3;recall 2"
forged 'are the same' "$start;apart 7 0 0 $at 0 0 $at -45 45 0"
forged 'right angle' "$start;apart 7 0 0 $at 1 0 $at -45 45 46"
forged 'wider than 720' "$start;wall 0 0 0 0 721 0 0 0"
forged 'no twin' "$start;order 0 0"
forged 'no mirror settles' "$start;left 0"
forged 'has no hull' "question strip 1;body 0 0 0 1 0 0;begin;wall 0 0 $at 0"
forged 'does not lead' 'question strip 1;body 0 0 0 1 0 0;body 0 0 0 1 0 0;begin;lead 0 1 0'

# The same by standoffs. A slice of half the width lies within a square at every view, so the pivots are 0.98 apart.
slices() { echo "slices $1 1 $(many 96 "$2 ")"; }
sliced="$start;$(slices '0 0 0 0.01' '-49 49')"
standoff() { echo "standoff 7 0 0 $at 1 $at $*"; }
cone() { echo "$(standoff "$1 $2 $3 0");side 8 0 1 $1 $2 $1;sum $4 1 7 1"; }
holds "$sliced;$(cone -3.75 3.75 1 '0 1 1');drop"
forged 'do not add up' "$sliced;$(cone -3.75 15 1 '0 1 1')"
forged 'do not add up' "$start;$(slices '0 0 0 0.01' '-48 48');$(cone -3.75 3.75 1 '0 1 1')"
forged 'does not hold this case' "$sliced;$(cone -3.75 3.75 1 '0 1 1');shown bearing 0 1 -3.75 4"
forged 'right angle from a direction' "$start;side 8 0 1 0 10 91"
forged 'right angle of each bearing' "$sliced;$(standoff 0 88 1 0)"
forged 'too near to an edge' "$start;$(slices '0 0 0 0.01' '-49 50')"
forged 'outside its body' "$start;$(slices '0 0 0 0.01' '80 90')"
forged 'whole grain' "$start;$(slices '0 0 0 0.01' '0 0.5')"
forged 'grain is not that' "$sliced;$(slices '0 1 0 0.02' '0 0')"
forged 'no slices at this level' "$sliced;standoff 7 1 0 $at 1 $at 0 1 1 0"
forged 'from itself' "$sliced;standoff 7 0 0 $at 0 $at 0 1 1 0"
forged '20 places' "$start;slices 0 0 1 1 0;standoff 7 1 0 0 0 360 0 0 1 0 0 360 0 0 -45 45 1 0"
empty="slices 0 0 3 1 512 $(many 393216 '1 0 ')"
{ echo "$start" && for _ in {0..20}; do echo "$empty"; done; } | flooded '8,000,000 slices'

# The same by convex rows. The cores keep the pivots 0.98 apart, and the steps of level 0 cost under 0.007 of that.
convex() { echo "convex 7 0 0 $at 1 $at $*"; }
quarters="$(convex -45 45 1 0);sum 0 1 1 1 7 1;$(convex 45 135 0 1);sum 2 1 3 1 7 1;$(convex 225 315 0 -1);sum 4 1 5 1 7 1"
quarters+=";$(convex 135 225 -1 0);wall 0 0 $at 0;wall 1 1 $at 180;sum 0 1 1 1 7 1;join 4 bearing 0 1;shown;proved"
proves bound=1.97 "$start;$quarters"
forged 'do not add up' "${start/1.97/1.976};$quarters"
forged 'do not add up' "$start;${quarters/-45 45/-45 46}"
forged 'does not lie within' "${start/0.99 0.99/1.01 0.99};$quarters"
moulded() { forged "$1" "question strip 1;body 0 $2 1 0 0;$3;twin 0 $2;begin;$(convex 0 1 1 0)"; }
moulded 'no first core' '0.5 0.5' ''
moulded 'no first core' '0.5 0.5' "core $(awk 'BEGIN { for (i = -32; i <= 32; i++) printf "%g %g ", .5 + i / 80, .1 + i * i / 2000 }')"
moulded 'too near to the pivot' '0.5 0.2' "${body##*;}"
moulded 'winds round' '0.5 0.5' 'core .5 .9 .26 .18 .88 .62 .12 .62 .74 .18'

# The words.
forged 'out of range' "$start;order 0 2"
forged 'too large' 'question strip 1e71'
forged 'too large' 'question strip nan'
forged 'number is missing' 'question strip 1x'
forged 'word is missing' 'question stripe 1'
forged 'runs backwards' "$start;range 0 turn 0 1 0"
forged 'goes on too long' 'question strip 1 1'
forged 'no such step' "$start;guess"
forged 'no such line' 'question strip 1;area'
forged 'cannot come here' 'sheet 0 0'
forged 'another kind' 'question rectangle 1'
forged 'not positive' 'question strip -1'
printf 'snug-proof 2\nend\n' >p.proof && fails 'a proof starts with'
lines 'question strip 1.99;begin;area;shown;proved' && sed -i '$d' p.proof && fails 'cut short'
: >p.proof && fails 'cut short'

# The head.
ask='question strip 1'
forged 'no more copies' "$ask;$body;twin 0 0.5 0.5;twin 0 0.5 0.5"
forged 'no body before' "$ask;hull 0 0 1 0 1 1"
forged 'no vertex of a part' "$ask;body 0 0 0 1 0 0;hull 0 0 2 0 1 1"
forged 'turn left' "$ask;body 0 0 0 1 0 0;hull 0 0 1 1 1 0"
forged 'too short' "$ask;body 0 0 0 1 0 0;core 0 0 1e-149 0 0 1"
forged 'does not lie within' "$ask;body 0 0 0 1 0 0;core 0.1 0.1 1 0.1 0.1 0.9"
forged 'does not lie within' "$ask;body 0 0 0 1 0 0;core 2 0.1 3 0.1 2 0.9"
forged 'twin differs' "$ask;$body;twin 0 0.5 0.6"
forged 'order 0' "$ask;body 0 0 0 0 0 0"
forged 'do not rise' "$ask;body 0 0 0 1 0 5 3 9"
forged 'leave out some' "$ask;body 0 0 0 1 1 359"
forged 'leave out some' "$ask;symmetry 2 0 plain place;body 0 0 0 1 0 0"
forged 'leave out some' "$ask;body 0 0.5 0.5 4 mirror 0 0 0"
forged 'part lacks this symmetry' "$ask;body 0 0.5 0.5 3 0 0"
forged 'part lacks this symmetry' "$ask;body 0 0.5 0.5 1 mirror 45 0 360"
forged 'container lacks' 'question strip 2;symmetry 4 0 plain place'
forged 'container lacks' 'question strip 2;symmetry 1 45 mirror place'
forged 'comes after a body' "$ask;$body;symmetry 2 0 plain place"
forged 'would flip this part' "$ask;symmetry 1 0 mirror place;body 0 0.5 0.5 4 0 90"
forged 'may have no twin' "$ask;symmetry 2 0 plain turn;$body;twin 0 0.5 0.5"
forged 'does not lead' "$ask;symmetry 2 0 plain turn;$body;begin;lead 0 0 1"
forged 'no mirror settles' "$ask;symmetry 1 0 mirror turn;body 0 0.5 0.5 4 mirror 0 0 90;begin;left 0"
forged 'only a fixed container' "$ask;outside"

# Pieces.
half="shown $pair 135 315;piece;end;snug-proof 1"
other="$walls;$right;$up;join 2 $pair;shown $pair -45 135;piece"
proves bound=1.96 "$start;$left;$down;join 2 $pair;$half;question strip 1.96;$head;$other"
holds "question strip 1.96;$head;$other"
out_has 'other pieces are needed for bound=1.96'
forged 'another head' "$start;$left;$down;join 2 $pair;$half;$ask;${head/0.01 0.01/0.02 0.01};$other"

# Sizes.
head -c 17000000 /dev/zero | flooded 'longer than 16 MiB'
{ echo "$ask" && many 34000 "symmetry 1 0 plain place$(printf '%1000s' '');"; } | flooded 'longer than 32 MiB'
{ echo -n "$ask;$body;hull " && many 20000 "$(many 100 '0 0 ')"; } | flooded 'more than 2,000,000 points'
forged 'case has more than' "$start;shown $(many 1025 'turn 0 0 0 ')"
forged 'box has more than' "$ask;$body;$(many 33 'core .1 .1 .9 .1 .1 .9;')twin 0 0.5 0.5;begin;shown $(
  for core in {0..32}; do many 33 "normal 0 $core 1 %d 0 1 "; done
)"
deep="area;shown aspect -%d 0.1 $(many 1020 'aspect -1 0 ')aspect 0 0;"
{ echo "$ask;begin" && many 1000 "$deep"; } | flooded 'too many boxes'
for file in 1 2; do
  echo "$ask;begin" && many 500 "${deep/0.1/0.$file}" && echo 'piece;end;snug-proof 1'
done | flooded 'pieces have too many'

problem "container strip width=9;part a count=300 $square;part b flip=yes $square;part c $hook;part d angles=0 $square"
free='body 0 0.5 0.5 4 0 90'
forged 'more than 256 bodies' "$ask;$free;$(many 256 'twin 0 0.5 0.5;')"
forged 'twin differs' "$ask;$free;twin 1 0.5 0.5"
forged 'twin differs' "$ask;$free;twin 2 0.5 0.5"
forged 'twin differs' "$ask;$free;twin 3 0.5 0.5"
forged 'leave out some' "$ask;body 0 0.5 0.5 4 0 89.999"
# Each point is within the hook, but their hull is not.
forged 'does not lie within' "$ask;body 2 0 0 1 0 360;core 0.1 0.1 1.9 0.9 0.1 2.9"

# The hook is 3 long, and fits a strip of width 2.5 only on its side. A part that may flip has both flips.
problem "container strip width=2.5;part c angles=0,90 flip=yes $hook"
hull='body 0 0 0 1 0 0 90 90;hull 0 0 2 0 2 1 1 3 0 3;begin'
side() { echo "wall 0 0 $1 $2 $2 0 0 $3;wall 1 0 $1 $2 $2 0 0 $(($3 + 180));sum 0 1 1 1"; }
both() { echo "$(side "$1" 0 90);$(side "$1" 90 0);join 2 turn 0"; }
proves bound=2.99 "question strip 2.99;$hull;$(both 0);$(both 1);join 2 flip 0;shown;proved"
forged 'does not hold this case' "question strip 2.99;$hull;$(both 0);shown"
forged 'does not hold this case' "question strip 3;$hull;$(side 0 0 90);$(side 1 0 90);join 2 flip 0;shown"
forged 'do not add up' "question strip 3;$hull;$(both 0)"
problem "container strip width=2.5;part c angles=0 $hook"
upright="${hull/ 90 90/};$(side 0 0 90);shown;proved"
proves bound=3 "question strip 3;$upright"
proves infeasible "question strip 4;$upright"

problem "container rectangle;part a $square"
forged 'container lacks' 'question rectangle 1;symmetry 3 0 plain place'
forged 'container lacks' 'question rectangle 1;symmetry 1 30 mirror place'
problem "container rectangle;part a POLYGON ((0 0, 1 0, 0 1e-11))"
forged 'too thin' 'question rectangle 1'

problem "container fixed POLYGON ((0 0, 3 0, 3 1, 0 1));part a count=2 $square;place a x=0 y=0 angle=0 pinned=yes"
forged 'there are pins' 'question fixed 1.5 0.5;symmetry 2 0 plain place'
forged 'no more copies' "question fixed 0 0;$free;$free"
forged 'may have no twin' 'question fixed 0 0;pin 0 0.5 0.5;twin 0 0.5 0.5'
forged 'does not lie within' 'question fixed 0 0;outside;core 0.1 0.1 0.9 0.1 0.1 0.9'
forged 'no vertex of a part' 'question fixed 0 0;outside;hull 0 0 3 0 3 1'
forged 'only a free body' 'question fixed 0 0;pin 0 0 0;begin;slices 0 0 0 1 0'
forged 'only a free body' "question fixed 0 0;pin 0 0.5 0.5;${body##*;};$free;begin;$(convex 0 1 1 0)"
forged 'neither is free' "question fixed 0 0;pin 0 0 0;core .1 .1 .9 .1 .1 .9;outside;core 4 0 5 0 5 1;begin;apart 0 0 0 $at 1 0 $at 0 0 0"
sed -i 's/angle=0/angle=360000/' p.snug
forged "pin's angle" 'question fixed 0 0;pin 0 0 0'

# Five squares of side 1, on sheets that have the area for two but room for one.
problem "stock s POLYGON ((0 0, 1.9 0, 1.9 1.5, 0 1.5));part a count=5 angles=0 $square"
conflict="sheet 0 0 0;question fixed 0.95 0.75;$all;join 4 $pair;shown"
proves bound=3 'measure 3 1 2'
proves bound=5 "$conflict;proved;measure 5 1 1"
forged 'more than its capacity' 'measure 5 1 1'
forged 'more than its capacity' "$conflict;drop;measure 5 1 1"
forged 'more than its capacity' "${conflict/0 0 0/0 0 0 0};proved;measure 5 1 1"
forged 'cheaper sheets' 'measure 3.0000000000000005 1 2'
forged 'cheaper sheets' 'measure infeasible 1 2'
forged 'is negative' 'measure -1 1 2'
forged 'cannot come here' 'question fixed 0 0'
sed -i 's/stock s/& count=2/' p.snug
proves infeasible 'measure infeasible 1 2'
problem "stock s POLYGON ((0 0, 30.5 0, 30.5 1, 0 1));$(many 2100 "part p%d $square;")"
forged '2,000 kinds' "measure 1 $(many 2100 '2 ') 60"
problem "stock s POLYGON ((0 0, 30.5 0, 30.5 1, 0 1));$(many 100 "part p%d $square;")"
forged 'too much work' "measure 1 $(many 100 '2 ') 60"
many 5001 "sheet 0 $(many 100 '%d ');question fixed 0 0;begin;area;shown;proved;" | flooded 'too many conflicts'

echo partial >>p.snug
refuses 'no proof rules for a partial job' proofcheck p.snug p.proof
refuses 'only one can come from standard input' proofcheck - - </dev/null
refuses 'missing.proof: No such file' proofcheck "$root/pipelines/instances/strip-2.snug" missing.proof
