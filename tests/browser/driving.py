"""Start our servers on the loopback address, and work their pages as a visitor would."""

import contextlib
import socket
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
from dataclasses import dataclass
from urllib.parse import urlsplit

import psutil

from reducerkit._app.book.chromium import find_chromium

PATIENCE_MS = 60_000


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=flags)
        yield browser
        browser.close()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@dataclass
class Server:
    url: str
    process: psutil.Process

    def kernels(self):
        return [child for child in self.process.children() if child.status() != psutil.STATUS_ZOMBIE]


@contextlib.contextmanager
def running(*command, path="/", **popen):
    """A server that takes --port and --no-browser, once it answers."""
    port = free_port()
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [*command, f"--port={port}", "--no-browser"], stdout=log, stderr=log, **popen
        )
        server = Server(f"http://127.0.0.1:{port}{path}", psutil.Process(process.pid))
        try:
            for _ in range(600):
                with contextlib.suppress(OSError):
                    fetch(server.url)
                    break
                if process.poll() is not None:
                    log.seek(0)
                    raise RuntimeError(log.read().decode())
                time.sleep(0.2)
            yield server
        finally:
            children = server.process.children(recursive=True) if process.poll() is None else []
            process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(15)
            process.kill()
            for child in children:
                with contextlib.suppress(psutil.NoSuchProcess):
                    child.kill()


def site(*flags, path="/"):
    return running(sys.executable, "-m", "reducerkit", "serve", *flags, path=path)


def fetch(url):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=60) as answer:
        return answer.read().decode()


class Relay:
    """Stands between a browser and our server, as a network that a test can break."""

    def __init__(self, server):
        self.target, self.ends = ("127.0.0.1", urlsplit(server.url).port), []
        self.up = self.delivers = True
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.listener.getsockname()[1]}/"
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with contextlib.suppress(OSError):
            while near := self.listener.accept()[0]:
                if not self.up:
                    near.close()
                    continue
                far = socket.create_connection(self.target)
                self.ends += near, far
                for pair in ((near, far), (far, near)):
                    threading.Thread(target=self._carry, args=pair, daemon=True).start()

    def _carry(self, source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                if self.delivers:
                    sink.sendall(data)
        with contextlib.suppress(OSError):
            sink.shutdown(socket.SHUT_RDWR)
        source.close()

    def cut(self):
        self.up, self.delivers = False, True
        while self.ends:
            with contextlib.suppress(OSError):
                self.ends.pop().shutdown(socket.SHUT_RDWR)

    def close(self):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()
        self.cut()


def eventually(condition):
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.2)
    return condition()


class Visit:
    """A page in a browser profile of its own, which records errors and requests to other hosts."""

    def __init__(self, browser, width=1366, height=768, still=False):
        motion = "reduce" if still else "no-preference"
        self.context = browser.new_context(viewport={"width": width, "height": height}, reduced_motion=motion)
        self.page = self.context.new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.errors, self.outside = [], []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda note: note.type == "error" and self.errors.append(note.text))
        self.page.on("request", self._note_request)

    def _note_request(self, request):
        parts = urlsplit(request.url)
        if parts.scheme not in ("blob", "data") and parts.hostname != "127.0.0.1":
            self.outside.append(request.url)

    def open(self, server, dashboard, link=""):
        self.page.goto(f"{server.url}voila/render/{dashboard}.ipynb{link}")
        self.page.wait_for_selector(".rk-pictures figure")
        self.page.wait_for_selector(".rk-panel [role=slider]")
        return self

    def close(self):
        self.page.goto("about:blank")  # leaving the page ends its kernel
        self.context.close()

    @contextlib.contextmanager
    def redrawing(self):
        board = self.page.locator(".rk-board").first
        before = board.get_attribute("data-drawn")
        yield
        self.page.wait_for_function(
            "n => document.querySelector('.rk-board').dataset.drawn !== n", arg=before
        )
        self.caught_up()

    def caught_up(self):
        self.page.wait_for_function("!document.querySelector('.rk-board[aria-busy=true]')")

    def entry(self, key):
        return self.page.locator(f".rk-key-{key} input")

    def handle(self, key):
        return self.page.locator(f".rk-key-{key} [role=slider]")

    def type(self, key, text):
        self.entry(key).fill(text)
        self.entry(key).press("Enter")

    def tile(self, label):
        return self.page.locator(".rk-tiles > div", has=self.page.get_by_text(label, exact=True)).locator("b")

    def download(self, what):
        self.page.get_by_label("What to download").select_option(what)
        with self.page.expect_download() as arriving:
            self.page.get_by_role("button", name="Download").click()
        return arriving.value
