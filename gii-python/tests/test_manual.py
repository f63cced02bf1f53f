"""The manual's examples, as printed."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_examples_run(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec("\n".join(re.findall(r"(?ms)^```python\n(.*?)^```$", (ROOT / "docs/calling.md").read_text())), {})
    assert capsys.readouterr().out.count("Generalized indirect inference") == 2
