"""The stock spec `table` finds the borders of a decision tree and of an SVM."""

from pathlib import Path

from tool import function, morphy
from wine.models import write_csv

STRATEGIES = ["random-target", "directed-walk", "random-walk"]


def run(folder: Path) -> None:
    write_csv(folder / "wine.csv")
    for model in ["tree", "svm"]:
        for strategy in STRATEGIES:
            line = (
                "explore table --load wine.csv --expected class --target-batch 1024"
                f" --strategy {strategy} --analysers none --save {model}-{strategy}.jsonl"
            )
            print(morphy(folder, line, *function("wine/models.py", model)))
