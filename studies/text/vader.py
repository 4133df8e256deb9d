"""VADER, a lexicon with rules, as a `python:` target."""

from vaderSentiment.vaderSentiment import SentimentIntensityAnalyzer

ANALYSER = SentimentIntensityAnalyzer()


def scores(text: str) -> dict[str, float]:
    """As VADER gives them: neg, neu, pos and compound."""
    return dict(ANALYSER.polarity_scores(text))


def label(text: str) -> str:
    """By the thresholds that VADER's authors give."""
    compound = scores(text)["compound"]
    return "positive" if compound >= 0.05 else "negative" if compound <= -0.05 else "neutral"
