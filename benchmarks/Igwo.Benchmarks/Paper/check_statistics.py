"""Works out a comparison's tests again with SciPy, from the stored runs, and fails if they differ.

It reads the comparison's result, with "objectives" added to each cell, and prints rows of a Markdown table.
"""

import json
import statistics
import sys

result = json.load(sys.stdin)
try:
    import scipy
    from scipy import stats
except ImportError:
    sys.exit("The check needs SciPy: sudo apt-get install -y python3-scipy")

runs = {(cell["problem"], cell["algorithm"]): cell["objectives"] for cell in result["cells"]}
problems = list(dict.fromkeys(problem for problem, _ in runs))
algorithms = list(dict.fromkeys(algorithm for _, algorithm in runs))


def rank_sum(test):
    control, other = runs[test["problem"], algorithms[0]], runs[test["problem"], test["algorithm"]]
    return stats.mannwhitneyu(control, other, method="asymptotic").pvalue


friedman = stats.friedmanchisquare(*([statistics.mean(runs[p, a]) for p in problems] for a in algorithms))
checks = {
    f"{len(result['rankSum'])} rank-sum p-values": [(test["pValue"], rank_sum(test)) for test in result["rankSum"]],
    "Friedman's statistic and p-value": [
        (result["friedman"]["statistic"], friedman.statistic),
        (result["friedman"]["pValue"], friedman.pvalue),
    ],
}
for name, pairs in checks.items():
    gaps = [abs(ours / theirs - 1) for ours, theirs in pairs]
    print(f"| {name}: largest relative difference from SciPy {scipy.__version__} | {max(gaps):.0e} |")
    if not all(gap < 1e-9 for gap in gaps):
        sys.exit(f"{name} differ from SciPy's.")
