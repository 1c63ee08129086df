# Burgers' equation from a sine, up to the time of the steepest front.
f: u
u0: -sin(pi*x)
domain: [-1, 1]
nu: 0.01/pi
T: 1.6037/pi
operator: Hermite 7
meshes: [128, 256]
spacing: graded
time_order: 6
path: h/32
