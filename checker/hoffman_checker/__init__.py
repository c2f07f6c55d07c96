"""A second checker of certificates, written from docs/certificate*.md. It shares no code with the product.

It works in exact rationals and rounds square roots against the claim, except in `floats`. Limits on sizes are not
enforced, nor are the ranges that only keep underflow out of a rounding checker's error terms.
"""
