# The paper's numbered displays, in order, for the map. A number that ends a chain stands for the
# whole chain. A display takes its status from the checks that cover it, and from these keys:
#   definition: a link to the code that implements it
#   classical:  the name of the result
#   unchecked:  why no check covers it
# `section` opens a new table.

"(1.1)":
  section: The scheme
  says: The equation $u_t+f(u)u_x=\nu u_{xx}$ on the circle, with its initial data.
  definition: "{py:obj}`sl.Problem <sl_core.Problem>`"
"(1.2)":
  says: The scheme on the grid, with one scalar equation at each node.
"(2.1)":
  says: The same scheme as a product of operators. The printed order of $S^A$ and $S^V$ must be reversed.
"(2.2)":
  says: $S^Av$ is $v$, read at the foot that $S^Av$ itself determines.
  definition: "{py:obj}`sl.Advection <sl_core.Advection>`"
"(2.3)":
  says: The operator form with Hermite interpolation, where the order must be reversed too.
"(2.4)":
  says: The update of the slopes for cubic Hermite interpolation. Its numerator needs the old data.
"(2.5)":
  section: Interpolation and norms
  says: P2, by which the $L^2$ error of interpolation is at most $C_sh^s|v|_s$.
"(2.6)":
  says: The weighted norm, with $h^{2s}/\Delta t$ on the squared seminorm.
  definition: "{py:obj}`sl.weighted_norm <sl_core.weighted_norm>`"
"(2.7)":
  says: The $H^1$ norm controls the maximum.
  classical: Sobolev's embedding
"(2.8)":
  section: Lemma 2.1
  says: For a short step, $w=v\circ X[f(w)]$ has exactly one solution.
"(2.9)":
  says: Differentiated, that equation is $\gamma w'=v'\circ X$.
"(2.10)":
  says: The factor $\gamma=1+\Delta t\,f'(w)\,v'\circ X$.
"(2.11)":
  says: $1/\gamma$ is at most $1+\frac32\Delta t\max|f'|\max|v'|$.
"(2.12)":
  says: So the steepest slope grows by no more than that factor.
"(2.13)":
  says: And $\max|w'|\le\frac32\max|v'|$.
"(3.1)":
  section: Consistency
  says: The truncation error $\tau$, which leaves interpolation out.
  definition: "[`tau`](../notebooks/consistency.ipynb)"
"(3.2)":
  says: $\tau$ split into five terms. The printed terms need other signs and coefficients.
"(3.3)":
  says: $\tau_1$, from the difference in time, is $O(\Delta t)$ in $L^2$.
"(3.4)":
  says: The same for $\tau_1$ in the $H^s$ seminorm.
"(3.5)":
  says: $\tau_2$, from the change of velocity over a step, is $O(\Delta t)$ in $L^2$.
"(3.6)":
  says: The same for $\tau_2$ in the seminorm. For a nonlinear $f$ the constant depends on $u$.
"(3.7)":
  says: $\tau_3$, the Taylor terms of orders two and three, is $O(\Delta t)$ in $L^2$.
"(3.8)":
  says: The same for $\tau_3$ in the seminorm. The constant depends on $u^n$ too.
"(3.9)":
  says: The Taylor remainders $\tau_{4\pm}$ are $O(\Delta t)$ in $L^2$.
"(3.10)":
  says: The same for $\tau_{4\pm}$ in the seminorm, again with $u^n$ in the constant.
"(3.11)":
  says: Summed, $\|\tau\|\le C_{\tau,0}\,\Delta t$.
"(3.12)":
  says: And $|\tau|_s\le C_{\tau,s}\,\Delta t$.
"(3.13)":
  section: Lemma 3.1
  says: $S^V$ does not enlarge the $*$ norm.
"(3.14)":
  says: Nor does it enlarge the norm of $W^{s+1,\infty}$.
"(3.15)":
  says: Young's inequality for the square of a sum.
"(3.16)":
  says: Young's inequality parts $\|I_hv\|_*^2$ into $v$ and its interpolation error.
"(3.17)":
  says: P2 with the error's own seminorm on the right. It needs $I_h$ to be a projection.
"(3.18)":
  section: Theorem 3.2
  says: The hypothesis that keeps $\Delta t$ from being too short for the mesh.
  definition: "[the test of the hypotheses](../notebooks/your_problem.ipynb#do-the-theorems-apply)"
"(3.19)":
  says: The theorem. The $*$ error is $O(\Delta t+h^{q-s}/\sqrt{\Delta t}+h^q/\Delta t)$.
"(3.20)":
  says: The initial error is $O(h^{q-s})$.
"(3.21)":
  says: The error is the interpolant of a step's defect, plus the interpolation error of $u^n$.
"(3.22)":
  says: That defect is $\eta+\theta+\Delta t\,\tau$.
"(3.23)":
  says: $\eta$ and $\theta$, the parts due to the old error and to the wrong foot.
  definition: "[`parts`](../notebooks/convergence.ipynb#four-parts-of-the-error)"
"(3.24)":
  says: $\eta$ is the averaged old error, read at the numerical foot.
"(3.25)":
  says: So $e^n=I_h(\eta+\theta+\Delta t\,\tau)+\rho$.
"(3.26)":
  says: By P1, the squared seminorms of those two terms add.
"(3.27)":
  says: The seminorm of $e^n$, with $1+\Delta t$ on $\eta$ and $4/\Delta t$ on $\theta$ and $\tau$.
"(3.28)":
  says: Its $L^2$ norm, with $6/\Delta t$ on the rest. The last term should hold $\rho$, not $I_h\rho$.
"(3.29)":
  says: The two together, with $I_h$ removed by Lemma 3.1. That puts a factor $1+C\Delta t$ on $\theta$ and $\tau$ too.
"(3.30)":
  says: $S^AS^Vu_h$ is bounded in terms of $u_h$.
"(3.31)":
  says: $\eta$ exceeds the old error by at most a factor $1+C\Delta t$.
"(3.32)":
  says: $\tau$ is $O(\Delta t)$ in the $*$ norm.
"(3.33)":
  says: The terms in $\rho$ are $O(h^{2q}/\Delta t+h^{2(q-s)})$.
"(3.34)":
  says: $\theta$ is at most $C\Delta t$ times the step's defect.
"(3.35)":
  says: So $\theta$ is bounded in terms of itself. The printed $\rho$ should be $\eta$.
"(3.36)":
  says: For a short step, $\theta$ can be freed from the right side.
"(3.37)":
  says: One step of the squared error, with constants that depend on $u_h^{n-1}$.
"(3.38)":
  says: Under (3.18) the terms in $\rho$ are $O(\Delta t^{1+\varepsilon})$.
"(3.39)":
  says: While $u_h$ stays bounded, the recursion has fixed constants $\alpha_1$ and $\beta_1$.
"(3.40)":
  says: The choice of a step limit for the induction. Its right side should be $M^2/2$, where $M=\sup\|u\|_*$.
"(3.41)":
  says: The choice of a mesh limit. It needs $M^2/2$ too, and $C_0^2$.
"(3.42)":
  says: By induction, $\|u_h^n\|_*\le2M$ at every step.
"(3.43)":
  says: The recursion, summed as in Gronwall's lemma.
"(3.44)":
  section: Lemma 3.3
  says: $S^V$ does not enlarge the weighted norm.
"(3.45)":
  says: Young's inequality parts $\|I_hv\|_\Delta^2$ into $v$ and its interpolation error.
"(3.46)":
  section: Theorem 3.4
  says: The theorem. The weighted error is $O(\Delta t+h^q/\Delta t)$.
"(3.47)":
  says: So is the $L^2$ error.
"(3.48)":
  says: The initial error is $O(h^q/\Delta t)$ in the weighted norm.
"(3.49)":
  says: The weighted error in terms of its four parts, with $I_h$ removed by Lemma 3.3.
"(3.50)":
  says: $\eta$ exceeds the old weighted error by at most a factor $1+C\Delta t$.
"(3.51)":
  says: By (3.42), that $C$ depends on the exact solution alone.
"(3.52)":
  says: $\tau$ is $O(\Delta t)$ in the weighted norm.
"(3.53)":
  says: The terms in $\rho$ are $O(h^{2q}/\Delta t)$. The seminorm on the right should be squared.
"(3.54)":
  says: $\theta$ is bounded in terms of $\eta$, $\tau$ and itself.
"(3.55)":
  says: For a short step, $\theta$ can be freed again.
"(3.56)":
  says: One step of the squared weighted error.
"(A.1)":
  section: Lemma A.1
  says: The derivatives of a composition, in Bell polynomials.
  classical: Faà di Bruno's formula
"(A.2)":
  says: The lemma. $S^A$ enlarges the $*$ norm by at most a factor $1+C\Delta t$.
"(A.3)":
  says: The like bound in $W^{k,\infty}$, for $2\le k<s$.
"(A.4)":
  says: $\gamma w''$ is bounded by two Bell terms.
"(A.5)":
  says: So it is at most $1+C\Delta t$ times the first two derivatives of $v$.
"(A.6)":
  says: $S^A$ makes no new maximum.
"(A.7)":
  says: The identity for $\gamma w^{(l)}$. The sign inside its braces should be a plus.
"(A.8)":
  says: Those braces are $O(\Delta t)$.
"(A.9)":
  says: For $1<k<l$, $B_{l,k}(X)$ is $O(\Delta t)$, in terms of $f(w)$.
"(A.10)":
  says: The same in terms of $f$ and $v$.
"(A.11)":
  says: $B_{l,l}(X)$ is at most $1+C\Delta t$.
"(A.12)":
  says: A change of variable bounds $\|\phi\circ X\|$. The Jacobian is the derivative of $X^{-1}$.
"(A.13)":
  says: So composition with $X$ costs at most $1+3\Delta t\max|f'|\max|v'|$ in $L^2$.
"(A.14)":
  says: In particular, that bounds $\|w\|$ by $\|v\|$.
"(A.15)":
  says: The $L^2$ norm of $\gamma w^{(s)}$, split into three kinds of term.
"(A.16)":
  says: The braces of order $s$ are $O(\Delta t)$.
"(A.17)":
  says: So is $B_{s,k}(X)$, for $1<k<s$.
"(A.18)":
  says: And $B_{s,s}(X)$ is at most $1+C\Delta t$.
"(A.19)":
  says: The first term of (A.15) is $O(\Delta t)\,|v|_1$.
"(A.20)":
  says: Each middle term is $O(\Delta t)\,|v|_k$.
"(A.21)":
  says: The last is at most $(1+C\Delta t)\,|v|_s$.
"(A.22)":
  says: So $|w|_s$ exceeds $|v|_s$ by $O(\Delta t)$.
"(A.23)":
  says: The bounds in $L^2$ and in the seminorm, under one root.
"(A.24)":
  says: The length of a sum of two plane vectors.
  classical: the triangle inequality
"(A.25)":
  section: Lemma A.2
  says: The lemma. $f(v)$ is bounded in $H^s$ in terms of $v$.
"(A.26)":
  says: And $v\mapsto f(v)$ is locally Lipschitz in $H^s$.
"(A.27)":
  says: The $L^2$ norm of $f(v)$ is at most $\max|f|$.
"(A.28)":
  says: $B_{s,1}(v)$ is derivative $s$ of $v$.
"(A.29)":
  says: The other Bell polynomials hold only lower derivatives, which are bounded.
"(A.30)":
  says: So Faà di Bruno's formula bounds $|f(v)|_s$.
"(A.31)":
  says: $v\mapsto f(v)$ is Lipschitz in $L^2$, with constant $\max|f'|$.
"(A.32)":
  says: $|f(v_1)-f(v_2)|_s$ is split into changes of the Bell polynomials and changes of $f^{(k)}$.
"(A.33)":
  says: The change of $B_{s,1}$ is $|v_1-v_2|_s$.
"(A.34)":
  says: The other changes are bounded in $H^{s-1}$. For $k=1$ the bound needs $H^s$.
"(A.35)":
  says: The change of $f^{(k)}$ is bounded by the $H^1$ norm of $v_1-v_2$, times the embedding constant.
"(A.36)":
  says: So the second sum of (A.32) is bounded term by term.
"(A.37)":
  says: Together, the Lipschitz bound in the seminorm.
"(A.38)":
  section: Lemma A.3
  says: The lemma. Composition with $X[f(w)]$ costs at most $1+C\Delta t$ in the $*$ norm.
"(A.39)":
  says: And in the weighted norm, if $h^{2s}/\Delta t$ is bounded.
"(A.40)":
  says: The cost in $L^2$, with an explicit constant.
"(A.41)":
  says: $|v\circ X|_s$, split into three kinds of term.
"(A.42)":
  says: $B_{s,1}(X)$ is $O(\Delta t)$ in $L^2$. Its constant depends on $w$, not $v$.
"(A.43)":
  says: So the first term of (A.41) is $O(\Delta t)$, again with $w$ in the constant.
"(A.44)":
  says: For $1<k<s$, $B_{s,k}(X)$ is bounded. The next steps need a factor $\Delta t$ here.
"(A.45)":
  says: $B_{s,s}(X)$ is at most $1+C\Delta t$.
"(A.46)":
  says: The middle terms of (A.41) are $O(\Delta t)$.
"(A.47)":
  says: The last is at most $(1+C\Delta t)\,|v|_s$.
"(A.48)":
  says: So $|v\circ X|_s$ exceeds $|v|_s$ by $O(\Delta t)$.
"(A.49)":
  says: The bounds in $L^2$ and in the seminorm, squared and added.
"(A.50)":
  says: The same with the weight. The bracket should open with $\|v\|_\Delta$, unsquared.
"(A.51)":
  says: A bounded weight on the whole $*$ norm gives nothing more than the weighted norm.
"(A.52)":
  section: Lemma A.4
  says: The lemma. $v\circ X[f(w)]$ changes by $O(\Delta t)$ times the change of $w$, in the $*$ norm.
"(A.53)":
  says: And in the weighted norm, if $h^{2s}/\Delta t$ is bounded.
"(A.54)":
  says: (A.26), with $v$ as the outer function and the two feet inside.
"(A.55)":
  says: The derivative of each foot is bounded in $H^{s-1}$, if $\Delta t$ is bounded.
"(A.56)":
  says: The feet differ by $O(\Delta t)$ times $w_1-w_2$.
"(A.57)":
  says: The Lipschitz bound (A.26), in the weighted norm.
"(A.58)":
  says: That bound, for $v$ at the two feet.
"(A.59)":
  says: And for $f$ at $w_1$ and $w_2$.
