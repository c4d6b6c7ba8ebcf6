#!/usr/bin/env bash
# shellcheck source=../install/checks.sh
source "$(dirname "$0")/../install/checks.sh"

# Staged, and then moved: nothing may depend on where it was built or installed.
run 0 env DESTDIR="$PWD/stage" "$root/scripts/install" "$build" /opt/snug
mv stage/opt/snug "my prefix"
prefix="$PWD/my prefix"
check test -z "$(grep -rlF "$root" "$prefix"/lib/cmake "$prefix"/share/{man,bash-completion})"
for command in "$prefix"/bin/*; do
  file_has "$prefix/share/man/man1/${command##*/}.1" '^\.SH EXAMPLES'
done
does_the_main_job "$prefix"
builds_a_consumer -DCMAKE_PREFIX_PATH="$prefix"

# shellcheck source=/dev/null
source "$prefix/share/bash-completion/completions/polyconv"
COMP_CWORD=2
_snug_polyconv polyconv d --to
same "${COMPREPLY[*]}" dxf
_snug_polyconv polyconv --lay a.dxf
same "${COMPREPLY[*]}" --layers

touch "$prefix/bin/another"
run 0 make -C "$root" uninstall PREFIX="$prefix"
same "$(find "$prefix" -type f -printf '%P\n')" bin/another
