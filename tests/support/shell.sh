# shellcheck shell=bash
# Helpers for the tests that try the commands from a shell. A test sources this file, and then runs in an empty folder
# of its own with the commands on its PATH and the checkout in $root. Each check counts; the first failure does not
# stop the rest. A test that makes no check fails.
#
#   run 1 contain --strip 2 <<<'...'    runs a command, wants that status, and keeps its output in ./out and ./err
#   out_has 'result infeasible'          a line of ./out matches the extended regular expression; err_has likewise
#   refuses 'a.snug:2: .*width' CMD...   status 2, no output, and a message that matches
#   same "$got" "$wanted"                equal strings
#   near "$(key result value)" 2.5 1e-3  equal numbers, to within so much; `key` reads ./out
#   check CMD...                         any command that must succeed

set -uo pipefail
export LC_ALL=C.UTF-8
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export root
scratch=$(mktemp -d)
mkdir "$scratch/work"
cd "$scratch/work" || exit
# Files and not variables, so that checks at the end of a pipeline count too.
: >"$scratch/passed"
: >"$scratch/failed"

# A test that starts something in the background defines this anew.
clean_up() { :; }

finish() {
  local status=$? passed failed
  clean_up
  passed=$(wc -l <"$scratch/passed") failed=$(wc -l <"$scratch/failed")
  rm -rf "$scratch"
  echo "$passed passed, $failed failed"
  ((status == 0 && passed > 0 && failed == 0)) || exit 1
}
trap finish EXIT

# verdict STATUS MESSAGE
verdict() {
  if (($1 == 0)); then
    echo >>"$scratch/passed"
  else
    echo >>"$scratch/failed"
    echo "FAILED at ${BASH_SOURCE[-1]##*/}:${BASH_LINENO[-2]}: $2" >&2
  fi
}

check() {
  "$@"
  verdict $? "$*"
}

run() {
  local wanted=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  verdict $((status != wanted)) "$* gave status $status, not $wanted: $(head -c 600 err)"
}

# file_has FILE PATTERN
file_has() {
  local status=0
  grep -Eq -- "$2" "$1" || status=1
  verdict $status "no line of $1 matches '$2': $(head -c 600 "$1")"
}
out_has() { file_has out "$1"; }
err_has() { file_has err "$1"; }

refuses() {
  local pattern=$1
  shift
  run 2 "$@"
  err_has "$pattern"
  check test ! -s out
}

same() {
  local status=0
  [[ $1 == "$2" ]] || status=1
  verdict $status "got '$1', not '$2'"
}

near() {
  local status=0
  awk -v a="$1" -v b="$2" -v e="$3" 'BEGIN { exit !(a ~ /[0-9]/ && a - b <= e && b - a <= e) }' || status=1
  verdict $status "got '$1', not $2 to within $3"
}

# key RECORD KEY [FILE]: the key's value in the last such record.
key() { sed -nE "s/^$1( .*)? $2=([^ ]*).*/\2/p" "${3:-out}" | tail -n 1; }
