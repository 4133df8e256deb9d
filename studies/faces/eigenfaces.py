"""An eigenfaces recogniser, as a web service on loopback."""

import base64
import contextlib
import io
import json
import threading
from collections.abc import Iterable, Iterator
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

import numpy as np
from PIL import Image

SIZE = (92, 112)
COMPONENTS = 50


class Eigenfaces:
    """Compares faces by their angle in the space of a gallery's principal components."""

    def __init__(self, gallery: Iterable[bytes]) -> None:
        faces = np.stack([pixels(photo) for photo in gallery])
        self.mean = faces.mean(axis=0)
        self.axes = np.linalg.svd(faces - self.mean, full_matrices=False).Vh[:COMPONENTS]

    def confidence(self, target: bytes, subject: bytes) -> float:
        """The cosine as a percentage, and 0 where it is negative."""
        a, b = (self.axes @ (pixels(photo) - self.mean) for photo in (target, subject))
        return 100 * float(np.clip(a @ b / np.linalg.norm(a) / np.linalg.norm(b), 0, 1))


def pixels(photo: bytes) -> Any:
    return np.asarray(Image.open(io.BytesIO(photo)).convert("L").resize(SIZE), float).ravel()


@contextlib.contextmanager
def serving(recogniser: Eigenfaces) -> Iterator[str]:
    """Serves it on a free port, and gives its URL."""

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        disable_nagle_algorithm = True

        def do_POST(self) -> None:
            pair = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            photos = {role: base64.b64decode(photo["$bytes"]) for role, photo in pair.items()}
            try:
                self.answer(HTTPStatus.OK, {"confidence": recogniser.confidence(**photos)})
            except OSError as error:
                self.answer(HTTPStatus.BAD_REQUEST, {"error": str(error)})

        def answer(self, status: HTTPStatus, reply: object) -> None:
            body = json.dumps(reply).encode()
            self.send_response_only(status)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/compare"
        finally:
            server.shutdown()
