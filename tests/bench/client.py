"""A language client that notes when each message arrives, before it spends time parsing it."""

import contextlib
import json
import queue
import subprocess
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from measure import PEER_PATIENCE_SECONDS

Json = dict[str, Any]

CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "publishDiagnostics": {"relatedInformation": True, "tagSupport": {"valueSet": [1]}},
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
            "resolveSupport": {"properties": ["edit"]},
        },
    },
    "workspace": {"applyEdit": True},
}


class Client:
    """One server with one document. Methods that return a number return seconds."""

    def __init__(self, command: list[str], path: Path) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
        )
        self._messages: queue.Queue[tuple[float, bytes]] = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()
        self.document = {"uri": path.resolve().as_uri()}
        self._lines = path.read_text(encoding="utf-8").split("\n")
        self._version = self.last_id = 0
        self.diagnostics: list[Json] = []
        self.request("initialize", {"processId": None, "capabilities": CAPABILITIES})
        sync = self._result["capabilities"].get("textDocumentSync")
        self._is_incremental = (sync.get("change") if isinstance(sync, dict) else sync) == 2
        self._send({"method": "initialized", "params": {}})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()

    def _read(self) -> None:
        output = self._process.stdout
        length = 0
        while output and (line := output.readline()):
            if line.lower().startswith(b"content-length"):
                length = int(line.split(b":")[1])
            elif not line.strip():
                body = output.read(length)
                self._messages.put((time.perf_counter(), body))

    def _send(self, message: Json) -> float:
        """Returns when the sending began."""
        body = json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode()
        framed = b"Content-Length: %d\r\n\r\n%b" % (len(body), body)
        assert self._process.stdin
        start = time.perf_counter()
        self._process.stdin.write(framed)
        self._process.stdin.flush()
        return start

    def _wait(self, is_wanted: Callable[[Json], bool], patience: float) -> tuple[float, Json]:
        while True:
            arrival, body = self._messages.get(timeout=patience)
            message = json.loads(body)
            if is_wanted(message):
                return arrival, message
            if "id" in message and "method" in message:
                self._send({"id": message["id"], "result": None})

    def settle(self, quiet_seconds: float) -> None:
        """Waits until the server has said nothing for a while."""
        with contextlib.suppress(queue.Empty):
            self._wait(lambda _: False, quiet_seconds)

    def start_request(self, method: str, params: Json) -> float:
        self.last_id += 1
        return self._send({"id": self.last_id, "method": method, "params": params})

    def cancel(self, request_id: int) -> None:
        self._send({"method": "$/cancelRequest", "params": {"id": request_id}})

    def request(self, method: str, params: Json) -> float:
        start = self.start_request(method, params)
        arrival, reply = self._wait(
            lambda message: message.get("id") == self.last_id and "method" not in message,
            PEER_PATIENCE_SECONDS,
        )
        self._result = reply["result"]
        return arrival - start

    def _until_diagnostics(self, method: str, params: Json) -> float:
        def is_current(message: Json) -> bool:
            is_diagnostics = message.get("method") == "textDocument/publishDiagnostics"
            return is_diagnostics and message["params"].get("version") in (None, self._version)

        start = self._send({"method": f"textDocument/{method}", "params": params})
        arrival, message = self._wait(is_current, PEER_PATIENCE_SECONDS)
        self.diagnostics = message["params"]["diagnostics"]
        return arrival - start

    def open(self) -> float:
        item = {"languageId": "", "version": self._version, "text": "\n".join(self._lines)}
        return self._until_diagnostics("didOpen", {"textDocument": self.document | item})

    def edit(self, line: int, column: int, removed: int, text: str) -> float:
        old = self._lines[line]
        self._lines[line] = old[:column] + text + old[column + removed :]
        self._version += 1
        start, end = ({"line": line, "character": at} for at in (column, column + removed))
        change: Json = {"range": {"start": start, "end": end}, "text": text}
        if not self._is_incremental:
            change = {"text": "\n".join(self._lines)}
        versioned = {**self.document, "version": self._version}
        params = {"textDocument": versioned, "contentChanges": [change]}
        return self._until_diagnostics("didChange", params)

    def memory(self, field: str) -> str:
        """VmHWM is the peak and VmRSS the present size. Only Linux tells."""
        status = Path(f"/proc/{self._process.pid}/status")
        lines = status.read_text().splitlines() if status.exists() else []
        sizes = [int(line.split()[1]) * 1024 for line in lines if line.startswith(field)]
        return f"{sizes[0] / 1e6:.0f} MB" if sizes else "unknown"
