#!/usr/bin/env python3
"""Finds the lightest spring by ask and tell. Put your own simulator in simulate().

Usage: study.py [URL]. Set IGWO_KEY if the service has keys.
"""

import json
import os
import sys
import time
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

SERVICE = sys.argv[1] if len(sys.argv) > 1 else "http://localhost:5080"
HEADERS = {"Content-Type": "application/json", "Authorization": f"Bearer {os.environ.get('IGWO_KEY', '')}"}


def simulate(d: float, D: float, N: float) -> dict[str, Any]:
    """A constraint is met where its value is at most 0."""
    return {
        "objective": (N + 2) * D * d**2,
        "constraints": {
            "deflection": 1 - D**3 * N / (71785 * d**4),
            "shear": (4 * D**2 - d * D) / (12566 * (D * d**3 - d**4)) + 1 / (5108 * d**2) - 1,
            "surge": 1 - 140.45 * d / (D**2 * N),
            "diameter": (d + D) / 1.5 - 1,
        },
    }


def evaluate(trial: dict[str, Any]) -> dict[str, Any]:
    try:
        return {"id": trial["id"], **simulate(**trial["variables"])}
    except ArithmeticError:
        return {"id": trial["id"], "failed": True}


def call(path: str, body: dict[str, Any] | None = None) -> Any:
    request = Request(SERVICE + path, None if body is None else json.dumps(body).encode(), HEADERS)
    while True:
        try:
            with urlopen(request) as answer:
                return json.load(answer)
        except HTTPError as error:
            if "Retry-After" not in error.headers:
                sys.exit(error.read().decode())
            time.sleep(int(error.headers["Retry-After"]))


study = call("/v1/studies", {
    "name": "spring",
    "variables": [
        {"name": "d", "min": 0.05, "max": 2},
        {"name": "D", "min": 0.25, "max": 1.3},
        {"name": "N", "min": 2, "max": 15},
    ],
    "direction": "minimize",
    "constraints": ["deflection", "shear", "surge", "diameter"],
    "stop": {"maxEvaluations": 2000},
    "seed": 1,
})
path = f"/v1/studies/{study['id']}"

while not (asked := call(f"{path}/ask", {"count": 100}))["finished"]:
    if asked["trials"]:
        call(f"{path}/tell", {"results": [evaluate(trial) for trial in asked["trials"]]})
    else:
        time.sleep(1)  # Other callers hold the open trials.

print(json.dumps(call(path)["result"]["best"], indent=2))
print(f"Report: {SERVICE}{path}/report", file=sys.stderr)
