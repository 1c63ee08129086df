# The faults that run.py tries, under the headings of book/sabotage.md. Each has a name, and:
#   says       what is wrong, for the page
#   file       where it goes
#   right      a short piece of that file's code, which occurs there exactly once
#   wrong      what replaces it
#   caught_by  for each chapter to run, the starts of the claims that are about the broken thing;
#              every one of them must turn red

The solver:
  even-mesh:
    says: The solver silently evens out the mesh.
    file: sl_core/solver/driver.py
    right: Interpolation(operator, mesh,
    wrong: Interpolation(operator, len(mesh) - 1 if np.ndim(mesh) else mesh,
    caught_by:
      proof_rates: ["Theorem 3.2: on every path", "Theorem 3.4: on every path"]
  curvature:
    says: The solver takes $f''$ 10% too large.
    file: sl_core/solver/stepping.py
    right: program.load(f_rows,
    wrong: program.load(tuple(1.1 * r if k == 2 else r for k, r in enumerate(f_rows)),
    caught_by:
      proof_rates: ["Theorem 3.2: with long steps", "Theorem 3.4: with long steps"]
  loose-newton:
    says: By default, Newton's method stops at a residual of $10^{-9}$.
    file: sl_core/solver/driver.py
    right: 0.0 if residual_tol is None
    wrong: 1e-9 if residual_tol is None
    caught_by:
      reformulation: ["(1.2): the compiled solver"]
  early-snapshot:
    says: A snapshot's step is rounded down, so that some come one step early.
    file: sl_core/solver/driver.py
    right: round(asked / dt)
    wrong: int(asked / dt)
    caught_by:
      proof_rates: ["Theorem 3.4: with long steps"]
  newton-start:
    says: With a residual tolerance, Newton's method starts from an extrapolated value.
    file: sl_core/solver/kernels/step.py
    right: "if block.residual_tol == 0:"
    wrong: "if block.residual_tol >= 0:"
    caught_by:
      reproduction: ["Figures 1 to 3: a residual tolerance"]
  stale-cell:
    says: A foot that strays just past the right end of its cell keeps that cell's polynomial.
    file: sl_core/solver/kernels/average.py
    right: position <= point.width[i]
    wrong: position <= 1.1 * point.width[i]
    caught_by:
      reformulation: ["(1.2): the compiled solver"]
  chain-rule:
    says: The update of Hermite's third derivative lacks a term in $f''$.
    file: sl_core/solver/kernels/advect.py
    right: w[1, order, i] + from_f)
    wrong: w[1, order, i])
    caught_by:
      interpolation: ["(2.4): the slope comes from the old interpolant"]

The readable operators:
  long-offset:
    says: The offset of $S^V$ is $\sqrt{2.01\,\nu\Delta t}$.
    file: sl_core/operators.py
    right: np.sqrt(2 * nu * dt)
    wrong: np.sqrt(2.01 * nu * dt)
    caught_by:
      reformulation: ["(1.2): the compiled solver"]
      figure_2: ["Figure 2:"]
  operator-order:
    says: The step advects first, as the printed (2.1) does.
    file: notebooks/reformulation.ipynb
    right: I_h(S_A(S_V(v)))
    wrong: I_h(S_V(S_A(v)))
    caught_by:
      reformulation: ["(2.1): the grid scheme"]
  loose-foot:
    says: $S^A$ finds the foot to only eight digits.
    file: sl_core/operators.py
    right: '"xatol": 1e-16'
    wrong: '"xatol": 1e-8'
    caught_by:
      reformulation: ["(2.2):"]
  short-series:
    says: The third and higher derivatives of the foot are left at zero.
    file: sl_core/operators.py
    right: range(1, order + 1)
    wrong: range(1, min(order, 2) + 1)
    caught_by:
      proof_advection: ["(A.7): the derivatives that"]

The interpolants:
  hermite-coefficient:
    says: A term in Hermite's coefficients is 0.1% too large.
    file: sl_core/solver/kernels/fit.py
    right: -= width * c[k + 1, i]
    wrong: -= 1.001 * width * c[k + 1, i]
    caught_by:
      p1: ["P1: the library's operators"]
  uniform-knots:
    says: The spline's knots go on past the ends in equal steps, and not periodically.
    file: sl_core/solver/kernels/spline.py
    right: edges[node] + periods * (edges[-1] - edges[0])
    wrong: >-
      np.r_[edges[0] + np.arange(-degree, 0) * (edges[1] - edges[0]), edges,
      edges[-1] + np.arange(1, degree + 1) * (edges[-1] - edges[-2])]
    caught_by:
      interpolation: ["Section 2: the interpolants match their data"]
  short-correction:
    says: The correction that makes a spline periodic is cut off below $10^{-6}$.
    file: sl_core/solver/kernels/spline.py
    right: _NEGLIGIBLE = 1e-30
    wrong: _NEGLIGIBLE = 1e-6
    caught_by:
      proof_interpolation: ["Section 2.1: the library's splines"]
  few-derivatives:
    says: Above degree 7, Hermite interpolation silently becomes a spline.
    file: sl_core/interpolation.py
    right: return self.s
    wrong: return self.s if self.s <= 4 else 1
    caught_by:
      proof_interpolation: ["Section 2.2: the library's Hermite"]

The norms:
  no-seminorm:
    says: The weighted norm drops its seminorm.
    file: sl_core/norms.py
    right: weight * seminorm(v, s, mesh)
    wrong: "0.0"
    caught_by:
      proof_interpolation: ["(2.6):"]
      proof_rates: ["Theorem 3.4: on every path"]
  wrong-derivative:
    says: The $*$ norm takes derivative $s-1$.
    file: sl_core/norms.py
    right: ", seminorm(v, s, mesh))"
    wrong: ", seminorm(v, s - 1, mesh))"
    caught_by:
      proof_rates: ["Theorem 3.2: with long steps"]
  mean-width:
    says: The weighted norm takes the mean cell for $h$, and not the widest.
    file: sl_core/norms.py
    right: domain=v.domain)).max()
    wrong: domain=v.domain)).mean()
    caught_by:
      proof_interpolation: ["(2.6):"]
  added-norms:
    says: The $*$ norm adds its two parts, and not their squares.
    file: sl_core/norms.py
    right: math.hypot(l2_norm(v, mesh), seminorm(
    wrong: (l2_norm(v, mesh) + seminorm(
    caught_by:
      proof_interpolation: ["Section 2.3: the library's $*$ norm"]
  six-points:
    says: The quadrature has six points on a cell, and not seven.
    file: sl_core/norms.py
    right: "points: int = 7"
    wrong: "points: int = 6"
    caught_by:
      proof_interpolation: ["Section 2.3: the library's $L^2$ norm"]
  wrong-denominator:
    says: The relative error is divided by the norm of $u_h$, and not of $u$.
    file: sl_core/studies/errors.py
    right: l2_norm(u, solution.edges)
    wrong: l2_norm(solution, solution.edges)
    caught_by:
      reproduction: ["Figures 1 to 3: a residual tolerance"]

Higher orders, and the prediction:
  rounded-weights:
    says: The weights of the sixth-order extrapolation are rounded to six decimals.
    file: sl_core/solver/options.py
    right: "1: 1 / 24, 2: -16 / 15"
    wrong: "1: 0.041667, 2: -1.066667"
    caught_by:
      higher_order: ["Beyond the paper: the solver's extrapolation weights"]
  halved-offset:
    says: Strang's half step halves the offset, and not the time.
    file: sl_core/solver/integration.py
    right: stencil(problem.nu, self.dt / 2,
    wrong: stencil(problem.nu, self.dt / 4,
    caught_by:
      second_order: ["Beyond the paper: the solver attains second order"]
  few-points:
    says: The sixth-order scheme averages five points, and not seven.
    file: sl_core/operators.py
    right: hermegauss(order + 1)
    wrong: hermegauss(min(order + 1, 5))
    caught_by:
      higher_order: ["Beyond the paper: the library's stencils"]
  closed-snapshot:
    says: After a snapshot, a Strang run keeps the half step that closed it.
    file: sl_core/solver/stepping.py
    right: array[:] = saved
    wrong: array = saved
    caught_by:
      higher_order: ["Beyond the paper: the solver takes these Strang steps"]
  predicted-curvature:
    says: The prediction has $f''$ where the time error has $f''/2$.
    file: sl_core/studies/modified_equation.py
    right: half_ddf * w_x**2
    wrong: 2 * half_ddf * w_x**2
    caught_by:
      prediction: ["Beyond the paper: the prediction uses the derived source"]
  predicted-phase:
    says: The prediction exchanges the phases of the two feet.
    file: sl_core/studies/defect.py
    right: left / phase + right * phase
    wrong: left * phase + right / phase
    caught_by:
      prediction: ["Beyond the paper: the prediction uses the derived defect"]
  half-kick:
    says: The prediction counts half an interpolation too many.
    file: sl_core/studies/modified_equation.py
    right: v[-1] -= self._interpolation(v[-1]) / 2
    wrong: pass
    caught_by:
      prediction: ["Beyond the paper: the prediction counts each interpolation"]

The reader's own operator:
  quintic-curvature:
    says: The quintic $C^3$ spline's curvatures are 0.1% off at one end of each cell.
    file: book/sl_book/inputs/rule_gallery.py
    right: left[2] += h**2 * curvature / 20
    wrong: left[2] += h**2 * curvature / 20.02
    caught_by:
      your_operator: ["Beyond the paper: Fourier truncation and the quintic"]
  frozen-mesh:
    says: A moving mesh is held at its first position.
    file: sl_core/scheme.py
    right: mesh(t) if callable(mesh)
    wrong: mesh(0.0) if callable(mesh)
    caught_by:
      your_operator: ["Beyond the paper: a mesh that follows a front"]

The machine proofs:
  weak-p1:
    says: P1 is assumed as a triangle inequality.
    file: notebooks/proof_lemmas.ipynb
    right: v.semi**2 == r.semi**2 + Iv.semi**2
    wrong: Iv.semi <= v.semi + r.semi
    caught_by:
      proof_lemmas: ["Lemma 3.1: its squared form", "Lemma 3.3: its squared form"]
  lost-square:
    says: The constant of Lemma 3.1 has $C_s$ for $C_s^2$.
    file: notebooks/proof_lemmas.ipynb
    right: C_s**2 * C_Delta
    wrong: C_s * C_Delta
    caught_by:
      proof_lemmas: ["Lemma 3.1: its squared form"]
  long-step:
    says: The limit $\Delta t_2$ is twice too long.
    file: notebooks/proof_theorem_32.ipynb
    right: 2 * C_P1 * dt <= 1
    wrong: C_P1 * dt <= 1
    caught_by:
      proof_theorem_32: ["(3.36):"]
  strong-lemma:
    says: Lemma A.1 is assumed without its factor $1+C\Delta t$, which makes it false.
    file: notebooks/proof_theorem_32.ipynb
    right: w <= (1 + C_P2 * dt) * g
    wrong: w <= g
    caught_by:
      proof_theorem_32: ["(3.30):"]
  lost-part:
    says: The splitting (3.22) is assumed without $\theta$, which makes it false.
    file: notebooks/proof_theorem_32.ipynb
    right: z <= eta.star + theta.star + dt
    wrong: z <= eta.star + dt
    caught_by:
      proof_theorem_32: ['(3.35): $\theta$ is bounded']
  turned-round:
    says: A condition is turned round, to $\Delta t^\varepsilon\le\Delta t^2$.
    file: notebooks/proof_theorem_32.ipynb
    right: dt**2 <= dt_eps
    wrong: dt**2 >= dt_eps
    caught_by:
      proof_theorem_32: ["(3.39):"]
  small-factor:
    says: The Gronwall lemma is cited as saying that its factor $G_n$ is at most 1.
    file: notebooks/proof_theorem_32.ipynb
    right: exp_T >= G
    wrong: G <= 1
    caught_by:
      proof_theorem_32: ["(3.40) and (3.41):", "Theorem 3.2: the estimate follows"]
  any-level:
    says: The Gronwall lemma is cited without its hypothesis $n\le N_t$.
    file: notebooks/proof_theorem_32.ipynb
    right: by=[in_time]
    wrong: by=[]
    caught_by:
      proof_theorem_32: ["(3.40) and (3.41):", "Theorem 3.2: the estimate follows"]
  miscited-line:
    says: The proof of Theorem 3.4 cites (3.27) without $\theta$ and $\tau$.
    file: notebooks/proof_theorem_34.ipynb
    right: 4 / dt * new_terms + rho.semi**2
    wrong: rho.semi**2
    caught_by:
      proof_theorem_34: ["(3.49):"]
  lost-time:
    says: The constant of Theorem 3.4 lacks its factor $T$.
    file: notebooks/proof_theorem_34.ipynb
    right: C_0**2 + T * beta
    wrong: C_0**2 + beta
    caught_by:
      proof_theorem_34: ["Theorem 3.4: the weighted estimate follows"]

Exact arithmetic:
  uniform-ramp:
    says: The exact B-splines are built as if the cells were equal.
    file: book/sl_book/evidence/exact/interpolants.py
    right: knot(i + degree) - knot(i)
    wrong: degree * self.widths[cell]
    caught_by:
      proof_interpolation: ["Section 2.1: the exact spline"]
  short-cut-off:
    says: A binomial coefficient in the exact Hermite basis is right only up to $s=2$.
    file: book/sl_book/evidence/exact/interpolants.py
    right: comb(s - 1 + j, j)
    wrong: comb(s, j)
    caught_by:
      proof_interpolation: ["Section 2.2: the exact Hermite"]
  diagonal-only:
    says: The test of a quadratic form looks only at its diagonal.
    file: book/sl_book/evidence/exact/rational.py
    right: " - np.outer(row / pivot, row)"
    wrong: ""
    caught_by:
      proof_interpolation: ["P2: exact interpolants", "P3: exact interpolants"]
  peano-constant:
    says: The formula for Hermite's constant $c_s$ has $(4s)!$ for $(4s-1)!$.
    file: notebooks/proof_constants.ipynb
    right: F(4 * s - 1)
    wrong: F(4 * s)
    caught_by:
      proof_constants: ["P2: $K$ solves the clamped problem"]

The measured estimates:
  tau-3:
    says: The small term of $\tau_3$ has $1/3$ for $1/6$.
    file: notebooks/proof_consistency.ipynb
    right: dt * F**3 / 6
    wrong: dt * F**3 / 3
    caught_by:
      proof_consistency: ["(3.2): the measured terms"]
  lost-derivative:
    says: The right side of (3.8) has one derivative too few.
    file: notebooks/proof_consistency.ipynb
    right: yield left <= C_P(of_f, norm(v, s + 3, 2), of_new)
    wrong: yield left <= C_P(of_f, norm(v, s + 2, 2), of_new)
    caught_by:
      proof_consistency: ["(3.8):"]
  bell-index:
    says: The sum in (A.7) stops one term early.
    file: notebooks/proof_advection.ipynb
    right: B(ell, k, X) for k in range(2, ell + 1)
    wrong: B(ell, k, X) for k in range(2, max(ell, 3))
    caught_by:
      proof_advection: ["(A.7): the derivatives that"]
  swapped-feet:
    says: Along a run, $\theta$ is formed with the wrong sign.
    file: notebooks/proof_runs.ipynb
    right: at_true_foot - at_numerical_foot
    wrong: at_numerical_foot - at_true_foot
    caught_by:
      proof_runs: ["(3.22) and (3.23):"]

The formal proof:
  admitted:
    says: That the solution of Section 4 meets the hypotheses is admitted, not proved.
    file: formal/Main.v
    right: Proof. exact burgers_solution_solves. Qed.
    wrong: Proof. Admitted.
    caught_by:
      formal_proof: ["Section 4: the paper's exact solution"]
  hidden-hypothesis:
    says: That theorem keeps its wording, but stands in a section that assumes it.
    file: formal/Main.v
    right: |-
      Theorem section_4 : burgers_is_covered.
      Proof. exact burgers_solution_solves. Qed.
    wrong: |-
      Section Hidden. Hypothesis wish : burgers_is_covered.
      Theorem section_4 : burgers_is_covered.
      Proof. exact wish. Qed. End Hidden.
    caught_by:
      formal_proof: ["Section 4: the paper's exact solution"]
  one-sided-grid:
    says: In Coq's (1.2), both values are taken on the same side of the foot.
    file: formal/GridScheme.v
    right: dt + sqrt 2 * delta)
    wrong: dt - sqrt 2 * delta)
    caught_by:
      formal_proof: ["(1.2): every run obeys"]
