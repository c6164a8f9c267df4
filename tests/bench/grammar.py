"""The same rules in the peers' formats, with variables r0, r1, … and terminals T0, T1, …"""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Grammar:
    """The start symbol is r0. A variable that has no rule gets a terminal of its own."""

    rules: dict[str, list[list[str]]]
    terminals: list[str]
    terminal_names: dict[str, str]

    @staticmethod
    def read(glc: str, file: Path) -> "Grammar":
        converted = subprocess.run(
            [glc, "convert", str(file), "--to", "json"], capture_output=True, check=False
        )
        source = json.loads(converted.stdout)
        variables = {source["start"]: "r0"}
        terminals: dict[str, str] = {}

        def name(symbol: dict[str, str]) -> str:
            if "v" in symbol:
                return variables.setdefault(symbol["v"], f"r{len(variables)}")
            return terminals.setdefault(symbol["t"], f"T{len(terminals)}")

        rules: dict[str, list[list[str]]] = {}
        for production in source["productions"]:
            bodies = rules.setdefault(name({"v": production["head"]}), [])
            bodies.append([name(symbol) for symbol in production["body"]])
        for original, variable in variables.items():
            if variable not in rules:
                rules[variable] = [[name({"t": f"no rule for {original}"})]]
        return Grammar(rules, list(terminals.values()), terminals)

    def productions(self) -> list[tuple[str, list[str]]]:
        return [(head, body) for head, bodies in self.rules.items() for body in bodies]

    def _rule_lines(self) -> str:
        bodies = {head: " | ".join(map(" ".join, rest)) for head, rest in self.rules.items()}
        return "".join(f"{head}: {body} ;\n" for head, body in bodies.items())

    def bison(self) -> str:
        return f"%token {' '.join(self.terminals)}\n%start r0\n%%\n{self._rule_lines()}"

    def parol(self) -> str:
        tokens = "".join(f"{name}: '{name.lower()}' ;\n" for name in self.terminals)
        return f"%start Top\n%grammar_type 'LALR(1)'\n%%\nTop: r0 ;\n{self._rule_lines()}{tokens}"

    def lelwel(self) -> str:
        lines = [f"token {' '.join(self.terminals)};", "start top;", "top: r0;"]
        for head, bodies in self.rules.items():
            choice = " | ".join(" ".join(body) for body in bodies if body)
            lines.append(
                f"{head}: [{choice}];" if choice and [] in bodies else f"{head}: {choice};"
            )
        return "\n".join(lines) + "\n"
