"""Invertible steps from a published series to a model's observable."""

from fancast.data.transforms.chain import Steps, transform
from fancast.data.transforms.scales import units_after
from fancast.data.transforms.step import Step, Transformed

__all__ = ["Step", "Steps", "Transformed", "transform", "units_after"]
