"""A service on loopback, which stands in for the one that the manual calls example.com."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        is_known = self.headers.get("Authorization", "").startswith("Bearer ")
        self.send_response(200 if is_known else 401)
        self.end_headers()
        self.wfile.write(b'"positive"')

    def log_message(self, *_):
        """Keeps requests out of the test's output."""


@contextmanager
def service():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
