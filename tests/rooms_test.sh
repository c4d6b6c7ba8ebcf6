#!/usr/bin/env bash
# shellcheck source=support/shell.sh
source "$(dirname "$0")/support/shell.sh"

run 0 "$root/scripts/check-rooms"

# refused FILE HEADER
refused() {
  rm -rf tree
  mkdir -p tree/{lib,formats,api,tools} "tree/${1%/*}"
  echo "#include \"$2\"" >"tree/$1"
  run 1 "$root/scripts/check-rooms" tree
  out_has "^$1:1: .* may not use"
}
refused lib/prove/sectors/a.cpp nest/incumbent.h
refused lib/nest/a.h prove/widths.h
refused lib/geometry/a.cpp model/problem.h
refused lib/model/check/a.cpp model/scene.h
refused lib/proof/a.cpp geometry/hull.h
refused lib/search/a.cpp formats/import.h
refused formats/svg/a.cpp formats/dxf/dxf.h
refused formats/document/a.cpp formats/export.h

echo '#include "geometry/point.h"' >tree/formats/document/a.cpp
printf 'namespace snug {\nstruct Sheet {\n' >tree/lib/a.h
run 0 "$root/scripts/check-rooms" tree
printf 'namespace snug {\nclass Sheet final : Base {\n' >tree/formats/b.h
run 1 "$root/scripts/check-rooms" tree
out_has 'has a Sheet too'
