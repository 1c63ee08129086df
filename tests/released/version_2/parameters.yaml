# A parameter file for your_problem, as version 2 read it.
flux: u(1 - u)
u0: 0.4 + sin(πx)/5
nu: 0.05/pi
T: 1/2
domain: [-1, 1]
operator: quintic spline
meshes: [16, 32]
path: h/4
time_order: 2
