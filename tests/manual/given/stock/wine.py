def predict(row):
    return "red" if row["alcohol"] > 13 else "white"
