"""Decoders for signs, quantizer cells and outliers. The convex ones all solve one `Program`."""
