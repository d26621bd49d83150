"""Forecasts against outturns: scores, tests, and the Bank of England's exchange format."""
