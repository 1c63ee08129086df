"""The compiled form of one step, I_h S^A S^V. Start reading at `step.march`.

A kernel works on one `block` of nodes at a time. Its inner loops run over those nodes, so that they
compile to vector instructions. The degree and f arrive as data, so one compilation serves every
operator, mesh and problem. Set NUMBA_DISABLE_JIT=1 to run the kernels as plain Python.
"""
