"""What a user might write, or pick, in place of sl_core. All solve Burgers' equation."""

import math
from functools import cache

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import PPoly, make_interp_spline

import sl_core as sl

# The weights of runs of n, 2n and 3n steps that cancel the terms in dt^4, and then in dt^5.
_RICHARDSON = {1: [1.0], 2: [-1 / 15, 16 / 15], 3: [1 / 180, -64 / 180, 243 / 180]}


def plain_scheme(problem, operator, cells, steps):
    """The paper's scheme for s <= 3 in vectorised NumPy and SciPy, with Newton to round-off."""
    edges, s, dt = np.linspace(0, 1, cells + 1), operator.s, problem.T / steps
    x, offsets = edges[:-1], math.sqrt(2 * problem.nu * dt) * np.array([[-1.0], [1.0]])
    ends = [
        [math.perm(j, k) * z ** max(j - k, 0) for j in range(2 * s)]
        for z in (0, 1)
        for k in range(s)
    ]
    scale = float(cells) ** np.arange(2 * s)
    to_pieces = (scale[:, None] * np.linalg.inv(ends) / np.tile(scale[:s], 2))[::-1]

    def interpolate(data):
        if operator.carried < s:
            values = np.append(data[0], data[0][0])
            return make_interp_spline(edges, values, k=operator.degree, bc_type="periodic")
        pieces = to_pieces @ np.vstack([data, np.roll(data, -1, axis=1)])
        return PPoly.construct_fast(pieces, edges, extrapolate="periodic")

    data = [problem.u0(x, derivative=k) for k in range(operator.carried)]
    for _ in range(steps):
        u, w = interpolate(data), data[0]
        for _ in range(50):
            feet = x - dt * w + offsets
            g, slope = u(feet).mean(axis=0), u(feet, 1).mean(axis=0)
            gamma = 1 + dt * slope
            change = (w - g) / gamma
            w = w - change
            if np.abs(change).max() <= 1e-14 * np.abs(w).max():
                break
        data = [w, slope / gamma][: operator.carried]
        if operator.carried == 3:
            data.append(u(feet, 2).mean(axis=0) / gamma**3)
    return interpolate(data)


def _initial_values(problem, points):
    a, b = problem.domain
    return problem.u0.taylor(a + (b - a) / points * np.arange(points), 0)[0]


def _wavenumbers(problem, modes):
    a, b = problem.domain
    return 2 * np.pi / (b - a) * np.arange(modes)


def fourier_solve_ivp(problem, points, method, digits):
    """Fourier collocation. Like `fourier`, it returns the coefficients of the solution."""
    ik = 1j * _wavenumbers(problem, points // 2 + 1)
    symbols = np.array([ik, problem.nu * ik**2])

    def rate(_, u):
        slope, diffusion = np.fft.irfft(symbols * np.fft.rfft(u))
        return diffusion - u * slope

    u0, rtol = _initial_values(problem, points), 10.0**-digits
    u = solve_ivp(rate, (0, problem.T), u0, method, rtol=rtol, atol=rtol / 100).y[:, -1]
    return np.fft.rfft(u, norm="forward")


def fourier(integrate, problem, points, runs, steps):
    """One run of a method of order four, or the extrapolation of two or three."""
    v = np.fft.rfft(_initial_values(problem, points))
    weights = enumerate(_RICHARDSON[runs], start=1)
    return sum(weight / points * integrate(problem, v, k * steps) for k, weight in weights)


def etdrk4(problem, v, steps):
    """Written for Burgers alone: real coefficients, and two transforms a stage."""
    k, dt = _wavenumbers(problem, len(v)), problem.T / steps
    z = -dt * problem.nu * k**2
    half, whole, advect = np.exp(z / 2), np.exp(z), -0.5j * k
    r = z[:, None] + np.exp(1j * np.pi * (np.arange(8) + 0.5) / 8)  # a contour avoids cancellation
    e = np.exp(r)
    q = dt * ((np.exp(r / 2) - 1) / r).mean(axis=1).real
    first = dt * ((e * (4 - 3 * r + r * r) - 4 - r) / r**3).mean(axis=1).real
    middle = 2 * dt * ((e * (r - 2) + 2 + r) / r**3).mean(axis=1).real
    last = dt * ((e * (4 - r) - 4 - 3 * r - r * r) / r**3).mean(axis=1).real

    def rate(v):
        return advect * np.fft.rfft(np.fft.irfft(v) ** 2)

    for _ in range(steps):
        at_a = rate(a := half * v + q * (at_v := rate(v)))
        at_b = rate(half * v + q * at_a)
        at_c = rate(half * a + q * (2 * at_b - at_v))
        v = whole * v + first * at_v + middle * (at_a + at_b) + last * at_c
    return v


def exponax(problem, v, steps):
    return np.asarray(_compiled_exponax(problem, 2 * len(v) - 2)(v, steps))


@cache
def _compiled_exponax(problem, points):
    """Its ETDRK4 in double precision, compiled whole. Removing aliases would only slow it here."""
    import exponax
    import jax

    jax.config.update("jax_enable_x64", True)
    jax.config.update("jax_cpu_enable_async_dispatch", False)  # spares it a change of thread
    a, b = problem.domain
    options = {"order": 4, "conservative": True, "dealiasing_fraction": 1}

    @jax.jit
    def integrate(v, steps):
        dt = problem.T / steps
        stepper = exponax.stepper.Burgers(1, b - a, points, dt, diffusivity=problem.nu, **options)
        return jax.lax.fori_loop(0, steps, lambda _, v: stepper.step_fourier(v), v[None])[0]

    return integrate


def py_pde(problem, cells, solver, **options):
    """Compile py-pde's stepper, and return a run of it and a measure of its error at the nodes."""
    import pde

    grid = pde.CartesianGrid([(0, 1)], cells, periodic=True)
    x = grid.axes_coords[0]
    start, exact = pde.ScalarField(grid, problem.u0(x)), sl.reference(problem)(x)
    equation = pde.PDE({"u": f"{problem.nu} * laplace(u) - u * d_dx(u)"})
    stable_dt = problem.T / math.ceil(2.02 * problem.nu * problem.T * cells**2)
    stepper = solver(equation, **options).make_stepper(start, dt=stable_dt)

    def run():
        state = start.copy()
        stepper(state, 0.0, problem.T)
        return state.data

    return run, np.linalg.norm(run() - exact) / np.linalg.norm(exact)
