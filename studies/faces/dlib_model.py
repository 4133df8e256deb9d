"""dlib's face recogniser, as a `python:` target."""

import functools
import io
import os
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import dlib
import numpy as np
from PIL import Image


def weights_folder() -> Path:
    if chosen := os.environ.get("DLIB_MODELS"):
        return Path(chosen).absolute()
    # The package's own functions for this need pkg_resources, which setuptools has dropped.
    package = distribution("face-recognition-models")
    return Path(str(package.locate_file("face_recognition_models/models")))


def model(name: str) -> str:
    path = weights_folder() / f"{name}.dat"
    if not path.is_file():
        raise FileNotFoundError(f"{path} is missing. DLIB_MODELS takes a folder's absolute path.")
    return str(path)


DETECTOR = dlib.get_frontal_face_detector()
LANDMARKS = dlib.shape_predictor(model("shape_predictor_5_face_landmarks"))
RECOGNISER = dlib.face_recognition_model_v1(model("dlib_face_recognition_resnet_model_v1"))


@functools.cache
def describe(photo: bytes) -> Any:
    """128 numbers for the face. A portrait in which none is detected is taken to be all face."""
    pixels = np.array(Image.open(io.BytesIO(photo)).convert("RGB"))
    height, width, _ = pixels.shape
    whole = dlib.rectangle(0, 0, width - 1, height - 1)
    face = max(DETECTOR(pixels, 1), key=dlib.rectangle.area, default=whole)
    return np.array(RECOGNISER.compute_face_descriptor(pixels, LANDMARKS(pixels, face)))


def distance(pair: dict[str, bytes]) -> float:
    return float(np.linalg.norm(describe(pair["target"]) - describe(pair["subject"])))
