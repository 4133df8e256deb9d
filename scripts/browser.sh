#!/usr/bin/env bash
# Prints the path of a Chromium for the browser tests, installing Debian's if need be.
#
# $CHROMIUM names another browser of that family, such as Chrome.
set -euo pipefail

find_browser() { command -v "${CHROMIUM:-chromium}"; }

# Chromium needs dozens of libraries and some fonts, so it is installed rather than unpacked.
install_browser() {
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq --no-install-recommends chromium fonts-dejavu-core >/dev/null
}

find_browser && exit
if [[ -n ${CHROMIUM:-} || ! -e /etc/debian_version ]]; then
    echo "The browser tests need Chromium: install it, or set CHROMIUM to its path" >&2
    exit 1
fi
echo "Installing Debian's chromium for the browser tests" >&2
install_browser >&2
find_browser
