"""`jia-sheth-svensson`: k centers within three times the optimum, in any metric.

After Jia, Sheth and Svensson, "Fair Colorful k-Center Clustering" (IPCO 2020). The steps are our
reconstruction. docs/ratio-3.md numbers them as the comments here do, and proves the ratio.
"""
