def score(request):
    return {"positive": len(request["text"]) / 10}
