"""`registry.yaml`: the declaration of a round."""

from fancast.registry.loading import Registry, load_registry

__all__ = ["Registry", "load_registry"]
