"""The seven kinds of upper proof of version 1.

Ranks, relations and conflicts are exact. Lengths, projections and Cholesky factors are in 1024-bit floats with no error
terms, which is strong evidence and no formal proof. Projections are on a basis of each block's exact span, so none of
the product's rounding analysis is shared.
"""
