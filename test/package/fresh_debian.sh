#!/usr/bin/env bash
# Runs the README's two commands in a minimal Debian root: fresh_debian.sh SUITE
# It needs root's rights, and takes its packages from where this machine takes its own.
set -euo pipefail
suite=${1:?give a suite: bookworm or trixie}
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
data_sets=$source_dir/../shared/data
root=$source_dir/build/debian-$suite
# shellcheck disable=SC2016 # apt expands this variable.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)

if [[ ! -e $root/ready ]]; then
  debootstrap --variant=minbase --include=ca-certificates "$suite" "$root" "$mirror"
  apt-config dump | grep -E '^Acquire::https?::Proxy' >"$root/etc/apt/apt.conf.d/proxy" || true
  touch "$root/ready"
fi
mkdir -p "$root/snughull"
git -C "$source_dir" archive HEAD | tar -x -C "$root/snughull"

# The mounts go with their namespace, however this ends. With the data sets, Debian 13 tests LAZ.
# shellcheck disable=SC2016 # The inner shell expands these.
unshare --mount sh -ec '
  mount -t proc proc "$1/proc"
  mount --rbind /dev "$1/dev"
  mount --rbind /sys "$1/sys"
  if [ -d "$2" ]; then
    mkdir -p "$1/shared/data"
    mount --bind -o ro "$2" "$1/shared/data"
  fi
  chroot "$1" sh -ec "cd /snughull; ./dev run hull doc/examples/towns.csv; ./dev test"' \
  sh "$root" "$data_sets"
