"""The Python peers. Each returns the seconds of its algorithm alone, without imports or reading."""

import time
from importlib import import_module

from grammar import Grammar


def lark_sets(grammar: Grammar) -> float:
    lark, analysis = import_module("lark.grammar"), import_module("lark.parsers.grammar_analysis")

    def symbol(name: str) -> object:
        return lark.NonTerminal(name) if name in grammar.rules else lark.Terminal(name)

    rules = [
        lark.Rule(symbol(head), list(map(symbol, body))) for head, body in grammar.productions()
    ]
    start = time.perf_counter()
    analysis.calculate_sets(rules)
    return time.perf_counter() - start


def pyformlang_cnf(grammar: Grammar) -> float:
    cfg = import_module("pyformlang.cfg")

    def symbol(name: str) -> object:
        return cfg.Variable(name) if name in grammar.rules else cfg.Terminal(name)

    productions = {
        cfg.Production(symbol(head), list(map(symbol, body)))
        for head, body in grammar.productions()
    }
    given = cfg.CFG(start_symbol=symbol("r0"), productions=productions)
    start = time.perf_counter()
    given.to_normal_form()
    return time.perf_counter() - start


def nltk_charts(grammar: Grammar, sentences: list[list[str]]) -> float:
    nltk = import_module("nltk")

    def symbol(name: str) -> object:
        return nltk.Nonterminal(name) if name in grammar.rules else name

    productions = [
        nltk.Production(symbol(head), list(map(symbol, body)))
        for head, body in grammar.productions()
    ]
    parser = nltk.LeftCornerChartParser(nltk.CFG(symbol("r0"), productions))
    start = time.perf_counter()
    for sentence in sentences:
        if "?" not in sentence:
            list(parser.parse(sentence))
    return time.perf_counter() - start
