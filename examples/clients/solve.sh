#!/bin/sh
# Finds the can that holds 400 ml with the least metal, and saves job.json and report.html.
# Usage: solve.sh [URL]. Set IGWO_KEY if the service has keys.
set -eu
service="${1:-http://localhost:5080}"
call() { curl --silent --show-error --fail-with-body --header "Authorization: Bearer ${IGWO_KEY:-}" "$@"; }

job="$(call "$service/v1/jobs" --output job.json --dump-header - --data-binary '{
  "name": "soup can",
  "problem": {
    "variables": [{ "name": "r", "min": 1, "max": 10 }, { "name": "h", "min": 1, "max": 30 }],
    "minimize": "2*pi*r*(r + h)",
    "constraints": [{ "name": "capacity", "formula": "pi*r^2*h >= 400" }]
  },
  "runs": 10,
  "seed": 1
}' | tr -d '\r' | sed -n 's/^[Ll]ocation: //p')"
[ -n "$job" ] || { cat job.json >&2; exit 1; }

# An answer has Retry-After for as long as the job is unfinished.
while headers="$(call "$service$job?wait=60" --output job.json --dump-header -)" || exit 1; do
  echo "$headers" | grep -qi '^retry-after:' || break
done

call "$service$job/report" --output report.html
cat job.json
