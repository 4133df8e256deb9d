"""DistilBERT tuned on SST-2, as a `python:` target.

The published weights are run in NumPy, which spares a download of PyTorch.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
from huggingface_hub import hf_hub_download
from safetensors.numpy import load_file
from scipy.special import erf, softmax
from tokenizers import Tokenizer, models, normalizers, pre_tokenizers

MODEL = "distilbert/distilbert-base-uncased-finetuned-sst-2-english"
CONFIG = json.loads(Path(hf_hub_download(MODEL, "config.json")).read_text())
WEIGHTS = load_file(hf_hub_download(MODEL, "model.safetensors"))


def load_tokenizer() -> Any:
    tokenizer = Tokenizer(models.WordPiece(hf_hub_download(MODEL, "vocab.txt")))
    tokenizer.normalizer = normalizers.BertNormalizer()
    tokenizer.pre_tokenizer = pre_tokenizers.BertPreTokenizer()
    return tokenizer.compile()


TOKENIZER = load_tokenizer()
CLS, SEP = 101, 102


def linear(x: Any, name: str) -> Any:
    return x @ WEIGHTS[f"{name}.weight"].T + WEIGHTS[f"{name}.bias"]


def normalise(x: Any, name: str) -> Any:
    x = (x - x.mean(-1, keepdims=True)) / np.sqrt(x.var(-1, keepdims=True) + 1e-12)
    return x * WEIGHTS[f"{name}.weight"] + WEIGHTS[f"{name}.bias"]


def attend(x: Any, name: str) -> Any:
    query, key, value = (
        linear(x, f"{name}.{part}_lin").reshape(len(x), CONFIG["n_heads"], -1).swapaxes(0, 1)
        for part in "qkv"
    )
    attention = softmax(query @ key.swapaxes(1, 2) / key.shape[-1] ** 0.5, axis=-1)
    return linear((attention @ value).swapaxes(0, 1).reshape(x.shape), f"{name}.out_lin")


def transform(x: Any, name: str) -> Any:
    x = normalise(x + attend(x, f"{name}.attention"), f"{name}.sa_layer_norm")
    hidden = linear(x, f"{name}.ffn.lin1")
    hidden *= (1 + erf(hidden / 2**0.5)) / 2
    return normalise(x + linear(hidden, f"{name}.ffn.lin2"), f"{name}.output_layer_norm")


def predict(text: str) -> dict[str, str | float]:
    """A label and its score, as a `transformers` pipeline gives them."""
    tokens = [CLS, *TOKENIZER.encode(text).ids[: CONFIG["max_position_embeddings"] - 2], SEP]
    words = WEIGHTS["distilbert.embeddings.word_embeddings.weight"][tokens]
    places = WEIGHTS["distilbert.embeddings.position_embeddings.weight"][: len(tokens)]
    x = normalise(words + places, "distilbert.embeddings.LayerNorm")
    for layer in range(CONFIG["n_layers"]):
        x = transform(x, f"distilbert.transformer.layer.{layer}")
    scores = softmax(linear(linear(x[0], "pre_classifier").clip(min=0), "classifier"))
    return {"label": CONFIG["id2label"][str(scores.argmax())], "score": float(scores.max())}


# What `transformers` is published to give for this text. A slip above would move it.
_KNOWN = predict("I've been waiting for a HuggingFace course my whole life.")
assert _KNOWN["label"] == "POSITIVE" and abs(float(_KNOWN["score"]) - 0.959805) < 1e-4, _KNOWN
