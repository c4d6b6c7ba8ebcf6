# shellcheck shell=bash
# What an installed Snug must do, however it was installed.
# shellcheck source=../support/shell.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/shell.sh"
build=$(dirname "$(dirname "$(command -v contain)")")
export build

# does_the_main_job PREFIX: with nothing of the checkout on the PATH.
does_the_main_job() {
  cp "$root/tests/corpus/svg/lid.svg" .
  run 0 env PATH="$1/bin:/usr/bin:/bin" bash -o pipefail -c \
    'polyconv lid.svg | contain --strip 70 --gap 1 --threads 1 --node-limit 200 | tee answer.snug | polyconv --to dxf'
  out_has '^POLYLINE$'
  run 0 "$1/bin/polycheck" answer.snug
  run 0 env PATH=/usr/bin:/bin "$1/bin/contain-parallel" --pieces 2 "$1/share/snug/pipelines/instances/strip-2.snug"
  out_has '^result optimal'
}

# builds_a_consumer CMAKE_OPTION...
builds_a_consumer() {
  run 0 cmake -S "$root/tests/install/consumer" -B consumer "$@"
  run 0 cmake --build consumer --parallel "$(nproc)"
  run 0 consumer/consumer
  out_has '^before: tile has count 2, but the layout places 0$'
  out_has '^after: 2 copies, valid$'
  near "$(key result value)" 4 0.002
  out_has '^refused: amendment:1: parts: must not be negative'
  out_has '^note: not read: 1 image$'
  out_has '^note: .*none of these from polygons: drawn curves'
  out_has '^cut: 1 on board up to 6$'
  out_has '^not cut: slab$'
  rm -rf consumer
}
