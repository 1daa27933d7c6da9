"""Print the conda environment that holds exactly the pins of the pip lock."""

import json
import re
from pathlib import Path

PYTHON, PIP = "3.11.7", "24.0"


def main() -> None:
    lock = (Path(__file__).parent / "requirements.txt").read_text(encoding="utf-8")
    print("# Written by `make lock` from requirements.txt.")
    # The pins are inline because Snakemake copies this file elsewhere, away from the lock.
    print("name: resense\nchannels:\n  - conda-forge\n  - nodefaults\ndependencies:")
    print(f"  - python={PYTHON}\n  - pip={PIP}\n  - pip:")
    for pin in re.findall(r"^(\w.*?) \\$", lock, re.MULTILINE):
        print(f"      - {json.dumps(pin) if ';' in pin else pin}")


if __name__ == "__main__":
    main()
