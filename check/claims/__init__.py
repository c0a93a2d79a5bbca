"""What is said beside the certificates, in a batch's results and in a classification's tables.

No verdict and no theorem rests on this folder. It is trusted for the keys and the columns that
the report calls proven.
"""
