#!/usr/bin/env bash
# Installs Goldform outside the checkout, from its tarball and from its git URL, and uses each.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$(cd "$checkout" && npm pack --silent --pack-destination "$scratch" | tail -n 1)

for source in "$scratch/$tarball" "git+file://$checkout"; do
  project=$(mktemp -d -p "$scratch")
  (
    cd "$project"
    echo '{ "private": true, "type": "module" }' >package.json
    npm install --silent --no-audit --no-fund "$source"
    PATH="$project/node_modules/.bin:$PATH"
    goldform init demo >/dev/null
    cd demo
    goldform test
    node "$checkout/scripts/try-terminal.js"
    node --input-type=module -e 'import { loadApplication } from "goldform"; loadApplication(".")'
    test -f ../node_modules/goldform/dist/types/api/index.d.ts
  )
  echo "Installed from $source, it works."
done
