"""A static host on this machine, for the tests and the benchmark of the web site."""

from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

PATH = "/~teacher/peakons"


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        is_ours = path.startswith(PATH)
        return super().translate_path(path.removeprefix(PATH) if is_ours else "/not found")

    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    """The address of the folder, which is not at the top of its host."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{PATH}/"
        finally:
            server.shutdown()
