"""Tests that any plugin should pass, run on made-up data."""

from fancast.plugins.checks.run import check_plugin

__all__ = ["check_plugin"]
