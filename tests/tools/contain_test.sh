#!/usr/bin/env bash
# shellcheck source=../support/shell.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/shell.sh"

box() { echo "POLYGON ((0 0, $1 0, $1 $2, 0 $2))"; }
shirt=$root/examples/shirt.snug
marker=$root/examples/marker.snug

# The four containers, each with an optimum that is known.
echo "part tile count=2 $(box 3 1)" >tiles.snug
box 1 1 >square.snug
for method in auto sectors ranges; do
  run 0 contain --method $method --strip 3 tiles.snug
  out_has '^result optimal value=2 '
  check polycheck --quiet out
  run 0 contain --method $method --rectangle tiles.snug
  near "$(key result value)" 6 1e-6
  run 0 contain --method $method --scaled square.snug --angles 0,90 tiles.snug
  near "$(key result value)" 3 1e-6
  run 1 contain --method $method --into <(box 2.9 2.9) --angles 0,90,45 tiles.snug
  out_has '^result infeasible'
done

# A part that is too large is named.
run 1 contain --strip 2 <<<"part small $(box 1 1)
part slab $(box 3 4)"
err_has ':2: part slab does not fit'

# Gaps, holes and mirroring.
frame='POLYGON ((0 0, 30 0, 30 30, 0 30), (5 5, 25 5, 25 25, 5 25))'
hook='POLYGON ((0 0, 3 0, 3 1, 1 1, 1 2, 0 2))'
notch='POLYGON ((0 0, 1 0, 1 -0.05, 1.05 -0.05, 1.05 0, 3 0, 3 2, 2 2, 2 1, 0 1))'
for method in sectors ranges; do
  fit() { contain --method "$method" --time-limit 100 "$@"; }
  run 0 fit --into <(box 48 96) --gap 0.125 <<<"part a $(box 48 60)"
  run 0 fit --into <(box 30 30) --gap 0.5 <<<"part frame $frame
part plug $(box 19 19)"
  run 1 fit --into <(box 30 30) --gap 2 <<<"part frame $frame
part plug $(box 19 19)"
  run 1 fit --into <(box 30 30) --fill-holes <<<"part frame $frame
part plug $(box 19 19)"
  run 1 fit --into <(echo "$notch") <<<"part hook $hook"
  run 0 fit --into <(echo "$notch") <<<"part hook flip=yes $hook"
  out_has '^place hook .*flip=yes'
  # A tongue of width 1 enters a notch of width 3 while the gap is at most 1. Past that it must stay clear of the corners.
  for case in 0.5:6.5 1:7 1.25:10.75 2:11.7320508; do
    run 0 fit --strip 7 --angles 0 --gap "${case%:*}" <<<'part cup POLYGON ((0 0, 5 0, 5 2, 1 2, 1 5, 5 5, 5 7, 0 7))
part tee POLYGON ((0 3, 4 3, 4 0, 5 0, 5 7, 4 7, 4 4, 0 4))'
    out_has '^result optimal'
    near "$(key result value)" "$(awk -v c="$case" 'BEGIN { split(c, f, ":"); apart = 10 + f[1]; print (f[2] < apart ? f[2] : apart) }')" 0.006
  done
done

# One thread and no time limit give the same bytes, and the answer is a whole problem again.
contain --threads 1 "$shirt" >whole.snug
same "$(contain --threads 1 "$shirt")" "$(cat whole.snug)"
best=$(key result value whole.snug)
run 0 contain --node-limit 0 whole.snug
same "$(key result value)" "$best"

# Limits and interrupts leave a true answer.
run 0 contain --node-limit 2000 "$marker"
out_has '^result feasible value=.* bound='
check polycheck --quiet out
run 0 timeout --preserve-status --signal INT 1 contain "$marker"
err_has 'out of reach.*Ctrl-C'
check polycheck --quiet out
run 0 contain --strip 1 <<<"part a count=8 $(box 1 1)"
err_has 'out of reach'
run 0 contain --strip 1 <<<"part a count=8 angles=-3..3 $(box 1 1)"
check test ! -s err
run 3 contain --node-limit 0 --into <(box 2.7 2.7) <<<"part a count=5 $(box 1 1)"
out_has '^result unknown'

run 3 contain --strip 900 <(grep ^part "$shirt" | polymap --rotate 10 --move 1e14,1e14)
err_has 'too large for the tolerance'

# Streams of layouts.
run 0 contain --threads 1 --improving "$shirt"
check polycheck --quiet out
check test "$(grep -c '^result' out)" -gt 2
check sort -crg <(sed -nE 's/^result .*value=([^ ]*).*/\1/p' out)
for method in sectors ranges; do
  run 0 contain --method $method --all --angles 0 --into <(box 3 1) <<<"part a $(box 1 1)
part b $(box 2 1)"
  check polycheck --quiet out
  check grep -Eq '^place a x=(0|2) ' out
done

# A split, solved in any order and twice over, gives the same answer.
contain --threads 1 --split 6 "$shirt" >pieces.snug
same "$(grep -c '^piece' pieces.snug)" 6
contain --threads 1 pieces.snug | awk '/^snug/ { n++ } { print > ("answer" n ".snug") }'
run 0 contain --merge answer{4,6,1,1,2,5,3}.snug
out_has '^result optimal'
near "$(key result value)" "$best" 0.6
check polycheck --quiet out
mv out merged.snug
same "$(contain --merge answer?.snug)" "$(cat merged.snug)"

# A piece that is missing, cut short, foreign or undecided never yields a proof.
run 3 contain --merge answer{1,2,4,5,6}.snug
err_has 'piece 3 is missing'
out_has '^result feasible'
head -n -1 answer3.snug >short.snug
run 3 contain --merge answer{1,2,4,5,6}.snug short.snug
err_has 'short.snug.*cut short'
out_has '^result feasible'
contain --gap 1 --split 6 "$shirt" | contain --node-limit 0 >foreign.snug
run 3 contain --merge answer{1,2,4,5,6}.snug foreign.snug
err_has 'piece 3 is foreign'
out_has '^result feasible'
awk '/^snug/ { n++ } n == 3' pieces.snug >piece3.snug
run 3 contain --merge answer{1,2,4,5,6}.snug piece3.snug
err_has 'piece 3 is undecided'
refuses 'another problem' contain --strip 800 piece3.snug

# That piece, split again.
contain --merge --open answer{1,2,4,5,6}.snug piece3.snug 2>/dev/null | contain --split 3 | contain >again.snug
file_has again.snug '^piece .* id=3\.1 '
run 0 contain --merge answer{1,2,4,5,6}.snug again.snug
out_has '^result optimal'

# "No" in pieces.
echo "container fixed $(box 2.55 2.55)
part a count=5 $(box 1 1)" >no.snug
contain --split 4 no.snug | contain >answers.snug
run 1 contain --merge answers.snug
run 3 contain --merge <(awk '/^snug/ { n++ } n != 2' answers.snug)
out_has '^result unknown'

# A frontier resumes, slice by slice.
cp "$shirt" frontier.snug
for ((slices = 1; slices < 200; slices++)); do
  contain --threads 1 --node-limit 1000 --frontier frontier.snug frontier.snug >out
  grep -q '^result optimal' out && break
done
check test "$slices" -gt 1
out_has '^result optimal'
near "$(key result value)" "$best" 0.6

refuses 'accuracy' contain --accuracy 2 "$shirt"
refuses 'threads' contain --threads 0 "$shirt"
refuses 'together' contain --merge --split 2 "$shirt"
