"""Semidefinite programs over a matrix: low-rank recovery and phase retrieval."""
