"""Firefox and WebKit as the system installs them, which Playwright cannot drive."""

import contextlib
import http.client
import itertools
import json
import re
import shutil
import socket
import subprocess
import time

import psutil
import websocket

from tests.browser.conftest import PATIENCE_MS, lacking

PATIENCE = 3 * PATIENCE_MS / 1000  # seconds; WebKit is slow to start Python on a busy machine
SETTINGS = {"network.dns.disabled": True, "network.proxy.type": 0}  # it reaches only addresses


def eventually(attempt, wanted):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        with contextlib.suppress(ConnectionRefusedError):
            if value := attempt():
                return value
        time.sleep(0.1)
    raise AssertionError(f"The browser never gave {wanted}")


class Tab:
    def wait_for(self, expression):
        """The expression's value, as soon as it has one."""
        return eventually(lambda: self.value_of(expression), expression)

    def type(self, text, *, shift_enter=False):
        shift, enter = "\ue008", "\ue006"
        steps = [(way, key) for key in text.replace("\n", enter) for way in ("Down", "Up")]
        steps += [("Down", shift), ("Down", enter), ("Up", enter), ("Up", shift)] * shift_enter
        actions = [{"type": f"key{way}", "value": key} for way, key in steps]
        self.perform([{"type": "key", "id": "keyboard", "actions": actions}])


class FirefoxTab(Tab):
    """It speaks WebDriver BiDi."""

    def __init__(self, address):
        self._socket = websocket.create_connection(
            f"{address}/session", PATIENCE, suppress_origin=True, http_no_proxy=["*"]
        )
        self._numbers = itertools.count()
        self.send("session.new", capabilities={})
        self._context = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **params):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def go(self, url):
        self.send("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def value_of(self, expression):
        target = {"context": self._context}
        reply = self.send(
            "script.evaluate", expression=expression, target=target, awaitPromise=False
        )
        return reply.get("result", {}).get("value")

    def perform(self, actions):
        self.send("input.performActions", context=self._context, actions=actions)


class WebKitTab(Tab):
    """It speaks the older WebDriver."""

    def __init__(self, port):
        self._port, self._path = port, "/session"
        session = eventually(lambda: self.send("", capabilities={}), "a session")
        self._path += f"/{session['sessionId']}"

    def send(self, command, **params):
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE)
        with contextlib.closing(connection):
            connection.request("POST", self._path + command, json.dumps(params))
            response = connection.getresponse()
            reply = json.load(response)
        assert response.status == 200, reply
        return reply["value"]

    def go(self, url):
        self.send("/url", url=url)

    def value_of(self, expression):
        return self.send("/execute/sync", script=f"try {{return {expression}}} catch {{}}", args=[])

    def perform(self, actions):
        self.send("/actions", actions=actions)


@contextlib.contextmanager
def running(command, **options):
    with subprocess.Popen(command, text=True, **options) as program:
        try:
            yield program
        finally:
            for process in [*psutil.Process(program.pid).children(recursive=True), program]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.kill()


@contextlib.contextmanager
def firefox(folder):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        lacking("Firefox was not found.")
    settings = [f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in SETTINGS.items()]
    (folder / "user.js").write_text("\n".join(settings), encoding="utf-8")
    command = [program, "--headless", "--no-remote", "--profile", folder]
    command += ["--remote-debugging-port", "0", "about:blank"]
    with running(command, stderr=subprocess.PIPE) as browser:
        found = (re.search(r"listening on (ws://\S+)", line) for line in browser.stderr)
        yield FirefoxTab(next(filter(None, found))[1])


@contextlib.contextmanager
def webkit(folder):
    """The engine of Safari, and of every browser on an iPhone."""
    if not (shutil.which("WebKitWebDriver") and shutil.which("xvfb-run")):
        lacking("WebKitWebDriver or xvfb-run was not found.")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    screen = ["xvfb-run", "--auto-servernum", "--auth-file", folder / "screen"]
    with running([*screen, "WebKitWebDriver", f"--port={port}"]):
        yield WebKitTab(port)
