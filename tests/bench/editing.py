"""The server as an editor drives it: from each message until its answer has arrived."""

import queue
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from client import Client
from grammar import Grammar
from measure import Bench, row

KEYSTROKES = 100
Place = tuple[int, int]


def places(file: Path, pattern: str, count: int) -> list[Place]:
    """Where `pattern` ends, on randomly chosen lines that begin with it."""
    lines = file.read_text(encoding="utf-8").split("\n")
    found = [(at, m.end()) for at, line in enumerate(lines) if (m := re.match(pattern, line))]
    return random.Random(1).choices(found, k=count) if found else []


def keystrokes(client: Client, where: list[Place], text: str, quiet: float = 0) -> Iterator[float]:
    """Types `text` at each place, and deletes it again."""
    for line, column in where:
        for removed, typed in ((0, text), (len(text), "")):
            client.settle(quiet)
            yield client.edit(line, column, removed, typed)


@dataclass
class Peer:
    opening: float | None = None
    keystroke: float | None = None
    memory: str = "unknown"


def time_peer(command: list[str], file: Path) -> Peer:
    """Its keystroke puts a terminal into a rule, as a misspelt name would end its work early."""
    peer = Peer()
    try:
        with Client(command, file) as client:
            peer.opening = client.open()
            where = places(file, r"r\d+: \[?", 3)
            peer.keystroke = median(keystrokes(client, where, "T0 ", quiet=1.5))
            peer.memory = client.memory("VmHWM")
    except (queue.Empty, BrokenPipeError):
        pass
    return peer


def time_peers(bench: Bench, grammar: Grammar) -> dict[str, Peer]:
    peers = {}
    for command, name, text in (
        (["lelwel-ls"], "peer.llw", grammar.lelwel),
        (["parol-ls", "--stdio"], "peer.par", grammar.parol),
    ):
        if bench.has(command[0]):
            (bench.scratch / name).write_text(text())
            peers[command[0]] = time_peer(command, bench.scratch / name)
    return peers


def time_requests(client: Client, bodies: list[Place]) -> None:
    """Each comes right after a keystroke, so nothing is left over from the request before."""
    slow = {"command": "glc.ambiguity", "arguments": [client.document]}
    for work, method in (
        ("Hover", "hover"),
        ("Completion", "completion"),
        ("Actions", "codeAction"),
    ):
        for is_busy in (False, True):
            times = []
            for line, column in bodies[:10]:
                at = {"line": line, "character": column + 1}
                params = {"textDocument": client.document, "position": at}
                if method == "codeAction":
                    params |= {"range": {"start": at, "end": at}, "context": {"diagnostics": []}}
                list(keystrokes(client, [(line, column)], "k"))
                background = client.last_id + 1
                if is_busy:
                    client.start_request("workspace/executeCommand", slow)
                times.append(client.request(f"textDocument/{method}", params))
                if is_busy:
                    client.cancel(background)
            row(f"{work}, while a search runs" if is_busy else work, median(times))


def run(bench: Bench, file: Path, grammar: Grammar, edits: int) -> None:
    command = [bench.glc, "lsp"]
    peers = time_peers(bench, grammar)
    openings = []
    for _ in range(7):
        with Client(command, file) as client:
            openings.append(client.open())
    row("Open → diagnostics", median(openings), {name: peers[name].opening for name in peers})

    body = r"[^#|]+?(->|→|::=) *"
    bodies = places(file, body, KEYSTROKES)
    with Client(command, file) as client:
        client.open()
        theirs = {name: peer.keystroke for name, peer in peers.items()}
        for work, where, peer_times in (
            ("Keystroke in a body → diagnostics", bodies, theirs),
            ("Keystroke in a head → diagnostics", places(file, r"\w+(?= *->)", KEYSTROKES), {}),
            ("Keystroke in a comment → diagnostics", places(file, "# ", KEYSTROKES), {}),
        ):
            if where:
                row(work, median(keystrokes(client, where, "k")), peer_times)
        if bodies:
            time_requests(client, bodies)

    with Client(command, file) as client:
        client.open()
        sizes = []
        for tenth in range(10):
            # A new name each time, which a table of names would keep for ever.
            for number, place in enumerate(places(file, body, edits // 20)):
                list(keystrokes(client, [place], f"k{tenth}n{number} "))
            client.settle(1)
            sizes.append(client.memory("VmRSS"))
        others = "; ".join(f"{name} {peer.memory}" for name, peer in peers.items())
        print(f"| Peak memory over {edits:,} edits | {client.memory('VmHWM')} | {others} | |")
        print(f"| Memory after a tenth of them, and after all | {sizes[0]}, {sizes[-1]} | | |")
