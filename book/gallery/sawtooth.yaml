# A travelling sawtooth of Burgers' equation, with its exact solution.
f: u
u0: 4 + x - pi - pi*tanh(pi*(x - pi)/(2*nu))
exact: 4 + (x - pi - 4*t - pi*tanh(pi*(x - pi - 4*t)/(2*nu*(t + 1))))/(t + 1)
domain: [0, 2*pi]
nu: 0.07
T: 0.5
operator: quintic Hermite
meshes: [256, 512, 1024]
path: 2*h^2
