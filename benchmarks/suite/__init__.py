"""The benchmark suites. Each prints Markdown tables."""
