"""Spencer,
“Noisy 1-bit compressed sensing embeddings enjoy a restricted isometry property”
"""
