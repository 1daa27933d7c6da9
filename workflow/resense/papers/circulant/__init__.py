"""Dirksen, Jung and Rauhut,
“One-bit compressed sensing with partial Gaussian circulant matrices”
"""
