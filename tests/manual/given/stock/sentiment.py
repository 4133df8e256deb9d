def predict(text):
    return "excited" if "!" in text or "！" in text else "calm"
