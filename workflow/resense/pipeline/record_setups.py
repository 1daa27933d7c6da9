"""`make setups [PAPERS=rop]`: record the shipped config as what the claims are about."""

import json
import sys

from resense.pipeline.config.layers import SCALES, Layer, Stack
from resense.pipeline.config.sources import HOME, shipped_and_local
from resense.pipeline.files import write_text
from resense.pipeline.papers import PAPERS
from resense.pipeline.plan import Plan


def setups_text(paper: str) -> str:
    lines = []
    for scale in SCALES:
        chosen = Layer("make setups", {"scale": scale, "papers": [paper]}, HOME)
        plan = Plan(Stack([*shipped_and_local([HOME]), chosen]))
        lines += [f'"{e.name} {scale}": {json.dumps(e.setup)}' for e in plan.of(paper)]
    return "{\n" + ",\n".join(sorted(lines)) + "\n}\n"


if __name__ == "__main__":
    for name in sys.argv[1:] or [file.parent.name for file in PAPERS.glob("*/__init__.py")]:
        write_text(PAPERS / name / "setups.json", setups_text(name))
