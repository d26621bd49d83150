"""A forecast as a linear function of standard normals."""

from fancast.base.projection import Projection as Projection
