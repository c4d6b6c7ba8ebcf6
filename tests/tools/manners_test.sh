#!/usr/bin/env bash
# All commands behave alike. Whatever is in the folder of commands is tried.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

printf '%s\n' 'snug 1' 'container strip width=3' 'part a POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))' >cut.snug
printf '%s\n' 'place a x=1 y=1 angle=0' 'end' | cat cut.snug - >layout.snug
restrict layout.snug >hypothesis.snug
contain --proof layout.proof layout.snug >/dev/null
sed 's/width=3/width=-3/' layout.snug >bad.snug
version=$(contain --version)

for path in "$(dirname "$(command -v contain)")"/*; do
  name=${path##*/}
  cp layout.snug good.snug
  case $name in
    consumer) continue ;;
    subdivide) command=("$name") && cp hypothesis.snug good.snug ;;
    polybool) command=("$name" or) ;;
    rangeint) command=("$name" --from 0 --to 10) ;;
    contain | compact) command=("$name" --threads 1) ;;
    contain-parallel) command=("$name" --pieces 1) ;;
    proofcheck) command=(bash -c "exec proofcheck \"\${@:--}\" layout.proof" -) ;;
    *) command=("$name") ;;
  esac

  run 0 "$name" --help
  for pattern in "^$name - [A-Za-z]" "^Usage: $name " '^Options:' '^Examples:' '^Exit status'; do out_has "$pattern"; done
  check test ! -s err
  run 0 "$name" --version
  same "$(<out)" "$name ${version#* }"
  file_has "$root/docs/commands.md" "\`$name\`"

  refuses "^$name: unknown option '--no-such'" "${command[@]}" --no-such good.snug
  refuses "^$name: missing.snug: No such file" "${command[@]}" missing.snug
  refuses ': <stdin>:1: the input is empty' "${command[@]}" </dev/null
  refuses ': bad.snug:2: width: must be positive' "${command[@]}" bad.snug
  # A filter that streams may have written something, but never the line that says all is there.
  run 2 "${command[@]}" cut.snug
  err_has ': cut.snug:3: cut short'
  check test "$(tail -n 1 out)" != end

  run 0 "${command[@]}" good.snug
  mv out by-name
  check test -s by-name
  run 0 "${command[@]}" - <good.snug
  same "$(sed 's/<stdin>/good.snug/' out)" "$(<by-name)"
  run 2 bash -c '"$@" good.snug >/dev/full' - "${command[@]}"
  err_has 'No space left'

  # The reader has gone before the command writes, and the signal for that is ignored, as some callers leave it.
  [[ $name != contain-parallel ]] || continue
  exec {gone}> >(true)
  wait $!
  (trap '' PIPE && "${command[@]}" good.snug 2>err 1>&"$gone")
  same "$? $(grep -ci 'pipe\|write' err)" '141 0'
  exec {gone}>&-
done
