"""The JMH benchmarks."""

import json
from typing import Any

from . import instances
from .bench import Bench, java
from .markdown import figure, row, table

VECTOR_API = "-jvmArgs", "--add-modules=jdk.incubator.vector"


def _jmh(bench: Bench, name: str, unit: str, *options: str) -> list[dict[str, Any]]:
    results = bench.folder() / "jmh.json"
    span = "20ms" if bench.tiny else "1s"
    timing = f"-f 1 -wi 5 -i 5 -w {span} -r {span} -bm avgt -tu {unit} -foe true -rf json".split()
    main = java(), "-cp", bench.classpath, "org.openjdk.jmh.Main"
    bench.run([*main, name, *timing, "-rff", results, *options])
    return list(json.loads(results.read_text()))


def _score(result: dict[str, Any]) -> str:
    metric = result["primaryMetric"]
    return f"{figure(metric['score'])} ± {figure(metric['scoreError'])}"


def jmh(bench: Bench) -> None:
    """JMH on the kernels, the dynamic-programming oracle and the a priori bounds."""
    scalar = _jmh(bench, "KernelBenchmark", "ns")
    vector = _jmh(bench, "KernelBenchmark", "ns", *VECTOR_API)
    note = "One call on arrays of 3,200 numbers in the cache, with JMH's 99.9% interval."
    table("Kernels", note, "Kernel", "Scalar (ns)", "Vector API (ns)")
    for plain, tuned in zip(scalar, vector, strict=True):
        row(plain["benchmark"].split(".")[-1], _score(plain), _score(tuned))
    folder = bench.folder()
    for kind in "ev", "battery", "thermostat":
        instances.save_fleet(folder, kind, bench.size(200), bench.seed)
    note = "One best response over 96 steps, cycling through distinct devices and prices."
    table("The dynamic-programming oracle", note, "Device", "Time (µs)")
    for result in _jmh(bench, "OracleBenchmark", "us", "-p", f"folder={folder}", *VECTOR_API):
        row(result["params"]["device"], _score(result))
    solve, theory = _jmh(bench, "TheoryBenchmark", "ms", *VECTOR_API)
    note = "The paper's MIQP at N = M = 3,200, in a warm JVM."
    table("The cost of the a priori bounds", note, "Solve (ms)", "Bounds (ms)", "Share")
    share = theory["primaryMetric"]["score"] / solve["primaryMetric"]["score"]
    row(_score(solve), _score(theory), f"{share:.0%}")
