#!/usr/bin/env bash
# Install from a built wheel, then from a git URL, and run the main job outside the checkout each time.
# Then run the main analyses with the oldest dependencies.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$root/.venv/bin/python" -m build --outdir "$work" "$root" >"$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
"$root/.venv/bin/python" -m venv "$work/venv"
cp "$root/examples/montgomery.csv" "$work"
cd "$work"
for source in "$work"/frt_nb-*.whl "git+file://$root"; do
    venv/bin/pip install --quiet "$source"
    venv/bin/frt montgomery.csv --outcome outcome --arm treatment --statistic x2 --method exact --json --plot plot.png >result.json
    venv/bin/python -c 'import json; assert json.load(open("result.json"))["pvalue"] == 504978 / 50450400'
    venv/bin/python -c 'import frt_nb.designs; from frt_nb import *'  # no public name needs a module that was left out
    venv/bin/pip uninstall --quiet --yes frt_nb
    echo "ok   the main job runs when installed from ${source##*/}"
done

# The lowest versions that settings.ini allows, of the package's own requirements.
lowest=$(sed -n 's/^requirements = //p' "$root/settings.ini" | sed 's/>=/==/g')
venv/bin/pip install --quiet $lowest "$(echo "$work"/frt_nb-*.whl)[databases]"
MPLBACKEND=agg venv/bin/python "$root/tools/main_analyses.py"
echo "ok   the main analyses run with $lowest"
