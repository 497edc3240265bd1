import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
BLOCK = re.compile(r"(?ms)^```python\n(.*?)^```\n(?:\n```output\n(.*?)^```)?")
LONG_PAGES = [
    pytest.param(page, marks=pytest.mark.slow) for page in ("python-agents.md", "walk-through.md")
]


@pytest.mark.filterwarnings("default::aggopt.AggoptWarning")
@pytest.mark.parametrize("page", ["python.md", *LONG_PAGES])
def test_the_examples_print_what_the_manual_shows(page, monkeypatch, capsys):
    monkeypatch.chdir(CHECKOUT)
    blocks = BLOCK.findall(Path("docs", page).read_text(encoding="utf-8"))
    names = {}

    for code, shown in blocks:
        exec(code, names)
        assert capsys.readouterr().out.split() == shown.split(), code

    assert blocks
