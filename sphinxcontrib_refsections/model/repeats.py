"""Reporting each problem once."""

from __future__ import annotations

from .problems import Kind, Problem, Report


def once_each(report: Report) -> Report:
    """An unknown TeX command is reported where it first stands, in however many entries it does."""
    seen: set[Problem] = set()

    def report_new(problem: Problem) -> None:
        identity = problem._replace(place=None) if problem.kind is Kind.TEX else problem
        if identity not in seen:
            seen.add(identity)
            report(problem)

    return report_new
