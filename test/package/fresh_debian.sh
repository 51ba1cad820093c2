#!/usr/bin/env bash
# Tries the project in a minimal Debian root: fresh_debian.sh bookworm|trixie|wheel
# A suite runs the README's two commands. `wheel` installs build/wheel's where there is only Python.
# It needs root's rights, and takes its packages from where this machine takes its own.
set -euo pipefail
job=${1:?give bookworm, trixie or wheel}
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
data_sets=$source_dir/../shared/data
root=$source_dir/build/debian-$job
# shellcheck disable=SC2016 # apt expands this variable.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)

# make_root SUITE PACKAGE
make_root() {
  [[ ! -e $root/ready ]] || return 0
  debootstrap --variant=minbase --include="$2" "$1" "$root" "$mirror"
  apt-config dump | grep -E '^Acquire::https?::Proxy' >"$root/etc/apt/apt.conf.d/proxy" || true
  touch "$root/ready"
}

# The mounts go with their namespace, however this ends. With the data sets, Debian 13 tests LAZ.
run_in_root() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  unshare --mount sh -ec '
    mount -t proc proc "$1/proc"
    mount --rbind /dev "$1/dev"
    mount --rbind /sys "$1/sys"
    if [ -d "$2" ]; then
      mkdir -p "$1/shared/data"
      mount --bind -o ro "$2" "$1/shared/data"
    fi
    chroot "$1" sh -ec "$3"' sh "$root" "$data_sets" "$1"
}

if [[ $job == wheel ]]; then
  make_root "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" python3-venv
  rm -rf "$root/try"
  "$source_dir/build/python/env/bin/pip" download --quiet --dest "$root/try" "$source_dir"/build/wheel/*.whl
  cp "$source_dir/README.md" "$root/try"
  # Debian's own tools may have some of the libraries, so the module must not load those.
  run_in_root 'cd /try
    /usr/bin/python3 -m venv env
    env/bin/pip install --quiet --isolated --no-index --find-links . snughull
    env/bin/python -m doctest -v README.md
    ldd env/lib/*/site-packages/snughull/*.so | grep -E "lib(gmp|mpfr|hwy|tbb)" >libraries
    if grep -v snughull.libs libraries; then exit 1; fi'
  exit
fi

make_root "$job" ca-certificates
mkdir -p "$root/snughull"
git -C "$source_dir" archive HEAD | tar -x -C "$root/snughull"
run_in_root 'cd /snughull; ./dev run hull doc/examples/towns.csv; ./dev test'
