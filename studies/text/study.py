"""The stock spec `text` against two models of sentiment."""

from pathlib import Path

from tool import ROOT, function, morphy

MODELS = {"vader": "label", "distilbert": "predict"}


def run(folder: Path) -> None:
    for model, name in MODELS.items():
        line = f"run text --column review --expected sentiment --save {model}.jsonl"
        reviews = ROOT / "studies/text/reviews.csv"
        print(morphy(folder, line, "--load", reviews, *function(f"text/{model}.py", name, model)))
