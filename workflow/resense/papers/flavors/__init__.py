"""Foucart,
“Flavors of compressive sensing”
"""
