"""Prints how many sentences NLTK's left-corner parser accepts, and the seconds its charts take."""

import sys
import time

import nltk


def accepts(parser: nltk.ChartParser, words: list[str]) -> bool:
    try:
        chart = parser.chart_parse(words)
    except ValueError:  # an unknown word
        return False
    start = parser.grammar().start()
    return any(chart.select(start=0, end=len(words), lhs=start, is_complete=True))


def main(grammar_path: str, sentences_path: str) -> None:
    with open(grammar_path, encoding="latin-1") as grammar:
        rules = nltk.CFG.fromstring(grammar.read())
    # By default it gives up on a sentence after five seconds.
    parser = nltk.parse.chart.LeftCornerChartParser(rules, max_time=None)
    with open(sentences_path, encoding="latin-1") as lines:
        sentences = [line.split()[2:] for line in lines if line[0].isdigit()]
    began = time.perf_counter()
    accepted = sum(accepts(parser, words) for words in sentences)
    print(accepted, time.perf_counter() - began)


main(*sys.argv[1:])
