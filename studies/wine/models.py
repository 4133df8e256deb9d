"""Two scikit-learn classifiers of the wine data, as `python:` targets that take lists of rows."""

import csv
from pathlib import Path
from typing import Any

from sklearn.datasets import load_wine
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

WINE = load_wine()
TREE = DecisionTreeClassifier(random_state=0).fit(WINE.data, WINE.target)
SVM = make_pipeline(StandardScaler(), SVC()).fit(WINE.data, WINE.target)


def tree(rows: list[dict[str, float]]) -> Any:
    return TREE.predict(matrix(rows))


def svm(rows: list[dict[str, float]]) -> Any:
    return SVM.predict(matrix(rows))


def matrix(rows: list[dict[str, float]]) -> list[list[float]]:
    return [[row[feature] for feature in WINE.feature_names] for row in rows]


def splits() -> list[tuple[str, float]]:
    """The feature and threshold of each of the tree's tests."""
    nodes = zip(TREE.tree_.feature, TREE.tree_.threshold, strict=True)
    return [(WINE.feature_names[at], float(threshold)) for at, threshold in nodes if at >= 0]


def write_csv(path: Path) -> None:
    """Whole numbers are written as such, so two of the features are integers."""
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow([*WINE.feature_names, "class"])
        for row, label in zip(WINE.data, WINE.target, strict=True):
            table.writerow([*(f"{cell:.10g}" for cell in row), label])
