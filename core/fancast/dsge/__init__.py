"""Dynare's model language, the steady state and the first-order solution."""
