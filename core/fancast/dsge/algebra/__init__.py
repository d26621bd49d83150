"""Expressions, their derivatives, and the tapes that evaluate them."""
