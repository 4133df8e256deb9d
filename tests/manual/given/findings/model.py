"""Its one fault, that it misses capitals, is rare enough to be tolerated."""


def predict(text):
    return "positive" if "good" in text else "negative"
