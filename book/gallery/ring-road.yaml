# Traffic on a ring road, where a queue is released. u is the density of cars.
flux: u*(1 - u)
u0: 0.2 + 0.7*(x >= 0.25)*(x < 0.5)
nu: 2e-3
T: 1
operator: cubic spline
meshes: [256, 512, 1024]
path: h/8
