"""The round's report: one HTML file that needs nothing else."""

from fancast_suite.report.round import render_report

__all__ = ["render_report"]
