"""Delogne, Schellekens and Jacques,
“ROP inception: signal estimation with quadratic random sketching”
"""
