#!/usr/bin/env bash
# Snug 0.1 wrote the files in tests/released, and FILE.read is what it read from FILE. They must open as they did.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
cp "$root"/tests/released/* .

for read in *.read; do
  run 0 polyconv "${read%.read}"
  check cmp out "$read"
done
for document in *.snug; do
  run 0 polyconv "$document"
  check cmp out "$document"
done
run 0 polycheck layout.snug

# A search that it split or saved goes on to the same end, and its answers merge.
contain --threads 1 pieces.snug >solved.snug
for command in '--merge solved.snug' '--merge answers.snug' '--threads 1 frontier.snug'; do
  # shellcheck disable=SC2086
  run 0 contain $command
  out_has '^result optimal'
  near "$(key result value)" 69.143 0.04
done
