# A parameter file for your_problem, as version 1 read it.
f: u + u^3/3
u0: sin(2*pi*x)/4
nu: 1e-2
T: 1/4
operator: Cubic Hermite
meshes: [16, 1/32]
spacing: graded
path: h/2
