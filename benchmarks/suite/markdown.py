"""Prints tables row by row, so that a run that is cut short keeps what it measured."""


def figure(value: object) -> str:
    if value is None:
        return "none"
    if isinstance(value, int) or (isinstance(value, float) and 1000 <= abs(value) < 1e7):
        return f"{value:,.0f}"
    return f"{value:.3g}" if isinstance(value, float) else str(value)


def precise(value: float | None) -> str | None:
    return None if value is None else f"{value:.9g}"


def table(title: str, note: str, *columns: str) -> None:
    print(f"\n### {title}\n\n{note}\n")
    row(*columns)
    print("|" + "---|" * len(columns))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(figure, cells)) + " |", flush=True)
