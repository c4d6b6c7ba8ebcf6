#!/usr/bin/env bash
# contain --proof and proofcheck together: what the one prints, the other confirms.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
instances=$root/pipelines/instances
square='POLYGON ((0 0, 1 0, 1 1, 0 1))'
hook='POLYGON ((0 0, 2 0, 2 1, 1 1, 1 3, 0 3))'
problem() { tr ';' '\n' <<<"$1" >p.snug; }

# confirmed STATUS FILE [FLAG...]
confirmed() {
  local claim=infeasible
  if [[ $1 == infeasible ]]; then
    run 1 contain --proof p.proof "${@:2}"
  else
    run 0 contain --proof p.proof "${@:2}"
    claim=bound=$(key result bound)
    check polycheck --quiet out
  fi
  out_has "^result ($1)"
  cp out answer
  run 0 proofcheck "$2" p.proof
  same "$(<out)" "proved $claim"
}

for name in rectangle-2 square-2 strip-2 strip-gap-3; do confirmed optimal "$instances/$name.snug" --threads 1; done
confirmed optimal "$instances/strip-3.snug" --threads 3
confirmed infeasible "$instances/sheet-no.snug"

# A proof is held against the problem itself.
confirmed optimal "$instances/strip-2.snug"
polymap --scale 0.999 "$instances/strip-2.snug" >smaller.snug
run 1 proofcheck smaller.snug p.proof
run 1 proofcheck "$instances/square-2.snug" p.proof
head -c "$(($(wc -c <p.proof) / 2))" p.proof >half.proof
run 1 proofcheck "$instances/strip-2.snug" half.proof
gzip <p.proof | gunzip | run 0 proofcheck "$instances/strip-2.snug"

# Convex parts need no slices.
confirmed optimal "$instances/convex-3.snug" --threads 1
check grep -q '^convex' p.proof
same "$(grep -c '^slices' p.proof)" 0
awk '$1 == "convex" { $NF *= 1.01; $(NF - 1) *= 1.01 } 1' p.proof >doctored.proof
run 1 proofcheck "$instances/convex-3.snug" doctored.proof
out_has 'do not add up'

problem "container strip width=3.2;gap parts=0.1 border=0.05;part h flip=yes angles=-5..5,90 $hook;part s count=2 $square"
confirmed optimal p.snug
problem "container strip width=2.5;part h angles=0,180 $hook"
confirmed infeasible p.snug
problem "container strip width=1.5;part s count=3 $square;place s x=0.5 y=0.2 angle=0 pinned=yes"
confirmed optimal p.snug
near "$(key result value answer)" 3.5 1e-6
problem "container strip width=1.5;part s $square;place s x=2 y=0.2 angle=0 pinned=yes"
confirmed optimal p.snug
# A flaw in the sheet, and a hole in a part that is just too small.
problem "container fixed POLYGON ((0 0, 2.5 0, 2.5 2, 0 2), (0.9 0.9, 1.6 0.9, 1.6 1.1, 0.9 1.1));part s $square"
confirmed infeasible p.snug
problem "container strip width=2;part s $square;part f POLYGON ((0 0, 2 0, 2 2, 0 2), (.5 .5, 1.49 .5, 1.49 1.6, .5 1.6))"
confirmed optimal p.snug
near "$(key result value answer)" 3 1e-6

# Limits and an interrupt.
sed "s/ angles=[^ ]*//" "$instances/strip-tilt-4.snug" >free.snug
for nodes in 1 300 3000; do confirmed feasible free.snug --node-limit "$nodes"; done
confirmed feasible "$root/examples/marker.snug" --time-limit 0.5
run 0 timeout --preserve-status -s INT 0.5 contain --proof p.proof "$root/examples/marker.snug"
same "$(proofcheck "$root/examples/marker.snug" p.proof)" "proved bound=$(key result bound)"

# Pieces, one of them split again.
job=$instances/strip-3.snug
contain --split 3 "$job" | awk '/^snug/ { ++n } { print >"piece-" n }'
contain --split 2 piece-3 >again
for piece in piece-1 piece-2 again; do
  contain --proof "$piece.proof" "$piece" >>answers
  run 3 proofcheck "$job" "$piece.proof"
done
run 3 proofcheck "$job" piece-1.proof again.proof
run 0 contain --merge answers
out_has '^result optimal'
bound=$(key result bound)
run 0 proofcheck "$job" piece-1.proof piece-2.proof again.proof
near "$(key proved bound)" "$bound" 1e-3
run 0 proofcheck --join "$job" piece-1.proof piece-2.proof again.proof
near "$(key joined bound)" "$bound" 1e-3

# Stock: by area, by a conflict, with pins and two kinds, and with too little.
sheet='POLYGON ((0 0, 1.9 0, 1.9 1.5, 0 1.5))'
problem "stock s POLYGON ((0 0, 2.2 0, 2.2 2.2, 0 2.2));gap parts=0.1;part a count=9 $square"
confirmed optimal p.snug
same "$(key result bound answer)" 3
problem "stock s $sheet;part a count=5 $square"
confirmed optimal p.snug
same "$(key result bound answer)" 5
problem "stock s $sheet;stock t cost=1.7 count=1 POLYGON ((0 0, 2 0, 2 1, 0 1));part a count=5 $square
sheet 1 stock=s;place a sheet=1 x=0 y=0 angle=0 pinned=yes"
confirmed optimal p.snug
near "$(key result bound answer)" 4.7 1e-9
problem "stock s count=4 $sheet;part a count=5 $square"
confirmed infeasible p.snug
problem "stock s $sheet;part a POLYGON ((0 0, 3 0, 0 0.1))"
confirmed infeasible p.snug

refuses 'no proof rules for a partial job' contain --proof p.proof --partial p.snug
refuses 'does not go with' contain --proof p.proof --split 2 "$job"
refuses 'cannot write missing/p.proof' contain --proof missing/p.proof "$job"
refuses 'No space left' contain --proof /dev/full "$job"
restrict "$instances/strip-2.snug" | refuses 'no rules for hypothesis' contain --proof p.proof
run 2 contain --proof p.proof "$instances/strip-2.snug" "$instances/strip-2.snug"
err_has 'one problem, or pieces of one'
