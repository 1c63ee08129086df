# Water and oil in a porous ring. u is the saturation of water.
flux: u^2/(u^2 + (1 - u)^2)
u0: 0.5 + 0.45*sin(2*pi*x)
nu: 5e-3
T: 0.25
operator: cubic spline
meshes: [128, 256, 512]
path: 10*h^2
