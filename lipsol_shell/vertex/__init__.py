"""Vertices: the crossover from an interior point, and the simplex method that finishes it."""

from .crossover import Vertex, cross_over

__all__ = ["Vertex", "cross_over"]
