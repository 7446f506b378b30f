"""The first chapter in Firefox: it comes alive, draws, plays and answers.

Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi to the system's.
"""

import json
import shutil
import subprocess
import time
from contextlib import closing, contextmanager

import pytest
import websocket
from lab import PATIENCE_MS, free_port, jupyter_lab, wait_for_server

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
HELPERS = """
    const view = document.querySelector('.nw-view');
    const box = (name) => view.querySelector(`[aria-label="value of ${name}"]`);
    const picture = () => [...view.querySelectorAll('canvas')].map((c) => c.toDataURL()).join();
"""


@contextmanager
def firefox(profile, url):
    """Open the page, and yield a function that waits until some JavaScript returns true."""
    port = free_port()
    command = [FIREFOX, "--headless", "--profile", profile, f"--remote-debugging-port={port}"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def ask(method, **params):
        channel.send(json.dumps({"id": 1, "method": method, "params": params}))
        reply = json.loads(channel.recv())
        assert reply["type"] == "success", reply
        return reply["result"]

    def until(script):
        expression, deadline = f"(() => {{{HELPERS}{script}}})()", time.time() + PATIENCE_MS / 1000
        while True:
            reply = ask("script.evaluate", expression=expression, target=tab, awaitPromise=True)
            if reply.get("result", {}).get("value") is True:
                return
            assert time.time() < deadline, (script, reply)
            time.sleep(0.2)

    try:
        wait_for_server(process, f"http://127.0.0.1:{port}")
        options = {"suppress_origin": True, "http_no_proxy": ["*"], "timeout": PATIENCE_MS / 1000}
        address = f"ws://127.0.0.1:{port}/session"
        with closing(websocket.create_connection(address, **options)) as channel:
            ask("session.new", capabilities={})
            tab = {"context": ask("browsingContext.create", type="tab")["context"]}
            ask("browsingContext.navigate", **tab, url=url, wait="interactive")
            yield until
    finally:
        process.terminate()
        process.wait()


def test_the_explorer_works(tmp_path):
    if not FIREFOX:
        pytest.skip("No Firefox on PATH. Install one, e.g. with 'apt-get install firefox-esr'.")
    with jupyter_lab() as lab, firefox(tmp_path, lab.url("")) as until:
        until("""const canvas = view.querySelector('canvas');
            const { width, height } = canvas;
            return canvas.getContext('2d').getImageData(0, 0, width, height).data.some(Boolean)""")
        until("""window.before = picture();
            box('λ₁').value = '0.25';
            box('λ₁').dispatchEvent(new Event('input'));
            box('λ₁').dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
            return true""")
        until("return picture() !== before && box('λ₁').value === '0.25'")
        until("""window.before = [picture(), box('t').value];
            view.querySelector('.nw-play').click();
            return true""")
        until("return picture() !== before[0] && box('t').value !== before[1]")
