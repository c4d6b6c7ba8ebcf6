#!/usr/bin/env bash
# `make test-package`: the .deb, and FetchContent from a git URL.
# shellcheck source=checks.sh
source "$(dirname "$0")/checks.sh"

deb=$(find "$build" -maxdepth 1 -name 'snug_*.deb' | sort -V | tail -n 1)
run 0 dpkg-deb --field "$deb" Depends
out_has parallel
out_has libc6
run 0 dpkg-deb --extract "$deb" unpacked
does_the_main_job "$PWD/unpacked/usr"
builds_a_consumer -DCMAKE_PREFIX_PATH="$PWD/unpacked/usr"
builds_a_consumer -DSNUG_URL="file://$root" -DSNUG_TAG="$(git -C "$root" rev-parse HEAD)"
