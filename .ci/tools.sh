# shellcheck shell=bash
# Installs the real programs that the integration tests drive. .ci/run sources this, since it extends the PATH.

# Each entry is a command and the Debian package that has it.
from_debian=(git:git nvim:neovim pre-commit:pre-commit ps:procps emacs:emacs-nox chromium:chromium unzip:unzip
  script:bsdutils nix:nix-bin)
# Wine runs only programs for its own processor, and conda-forge's Node for Windows is for x64.
[ "$(uname -m)" != x86_64 ] || from_debian+=(wine:wine)
from_conda_forge=(actionlint helix lefthook shellcheck treefmt)
# One test fetches a crate with `cargo info`, which Debian 12's Cargo is too old to have.
cargo info --help >/dev/null 2>&1 || from_conda_forge+=(rust)

missing=()
for pair in "${from_debian[@]}"; do
  command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
done
if ((${#missing[@]} > 0)); then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${missing[@]}"
fi

# Installs conda-forge's packages into a folder, unless an earlier run installed the same ones there.
conda_forge() {
  local folder=$1
  shift
  [ "$(cat "$folder/installed" 2>/dev/null)" != "$*" ] || return 0
  rm -rf "$folder"
  micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$@"
  echo "$*" >"$folder/installed"
}

if command -v micromamba >/dev/null; then
  tools=${XDG_CACHE_HOME:-$HOME/.cache}/ncl-fmt-tests
  conda_forge "$tools/conda-forge" "${from_conda_forge[@]}"
  export PATH=$tools/conda-forge/bin:$PATH
  conda_forge "$tools/windows-node" --platform win-64 nodejs=20
  export WINDOWS_NODE=$tools/windows-node/node.exe
else
  echo "There is no micromamba to install them, so these are SKIPPED unless they are on the PATH already:" \
    "${from_conda_forge[*]}. The tests for Windows are SKIPPED unless WINDOWS_NODE names a node.exe."
fi
