#!/usr/bin/env bash
# Installs the wheel beside this script. Gradescope's Ubuntu 22.04 has Python 3.10, which is too old.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
venv="$source/../venv"
if ! { python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' && python3 -m venv "$venv"; }; then
    apt-get update
    apt-get install -y python3-venv
    python3 -m venv "$source/../tools"
    "$source/../tools/bin/pip" install uv
    "$source/../tools/bin/uv" venv --clear --seed --python 3.12 "$venv"
fi
"$venv/bin/pip" install "$source"/traglast-*.whl
