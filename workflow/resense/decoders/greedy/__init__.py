"""Decoders that build or revise a support, one cheap step at a time."""
