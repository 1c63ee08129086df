# The paper's numbered displays, in order, for the map. A number that ends a chain stands for the
# whole chain. A display takes its status from the checks that cover it, and from these keys:
#   definition: a link to the code that implements it
#   classical:  the name of the result
#   unchecked:  why no check covers it
# `tex` is the line in the book's notation, and corrected where the errata say so. It is shown on
# the map, and wherever the number is cited. `section` opens a new table, and `where` explains the
# symbols of that section.

"(1.1)":
  section: The scheme
  where: >-
    $d=\sqrt{2\nu\,\Delta t}$ and $X[v]=x-\Delta t\,v$
  says: The equation $u_t+f(u)u_x=\nu u_{xx}$ on the circle, with its initial data.
  definition: "{py:obj}`sl.Problem <sl_core.Problem>`"
  tex: >-
    u_t+f(u)\,u_x=\nu\,u_{xx},\qquad u(0)=u_0
"(1.2)":
  says: The scheme on the grid, with one scalar equation at each node.
  tex: >-
    \begin{aligned} u_m^n={}&\tfrac12\,u_h^{n-1}\big(x_m-\Delta t\,f(u_m^n)-d\big) \\
    &+\tfrac12\,u_h^{n-1}\big(x_m-\Delta t\,f(u_m^n)+d\big) \end{aligned}
"(2.1)":
  says: The same scheme as a product of operators. The printed order of $S^A$ and $S^V$ must be reversed.
  tex: >-
    u_h^0=I_hu_0,\qquad u_h^n=I_h\,S^A\,S^Vu_h^{n-1}
"(2.2)":
  says: $S^Av$ is $v$, read at the foot that $S^Av$ itself determines.
  definition: "{py:obj}`sl.Advection <sl_core.Advection>`"
  tex: >-
    S^Av=v\circ X[f(S^Av)]
"(2.3)":
  says: The operator form with Hermite interpolation, where the order must be reversed too.
  tex: >-
    u_h^0=I_h^{\mathrm H}u_0,\qquad u_h^n=I_h^{\mathrm H}\,S^A\,S^Vu_h^{n-1}
"(2.4)":
  says: The update of the slopes for cubic Hermite interpolation. Its numerator needs the old data.
  tex: >-
    \begin{aligned} (u_h^n)'(x_m)&=\frac{g'(y)}{1+\Delta t\,f'(u_m^n)\,g'(y)}, \\
    g&=S^Vu_h^{n-1},\quad y=x_m-\Delta t\,f(u_m^n) \end{aligned}
"(2.5)":
  section: Interpolation and norms
  says: P2, by which the $L^2$ error of interpolation is at most $C_sh^s|v|_s$.
  tex: >-
    \|v-I_hv\| \le C_s\,h^s\,|v|_s
"(2.6)":
  says: The weighted norm, with $h^{2s}/\Delta t$ on the squared seminorm.
  definition: "{py:obj}`sl.weighted_norm <sl_core.weighted_norm>`"
  tex: >-
    \|v\|_\Delta=\Big(\|v\|^2+\frac{h^{2s}}{\Delta t}\,|v|_s^2\Big)^{1/2}
"(2.7)":
  says: The $H^1$ norm controls the maximum.
  classical: Sobolev's embedding
  tex: >-
    \|\phi\|_\infty \le C\,\|\phi\|_{1,2}
"(2.8)":
  section: Lemma 2.1
  where: >-
    $X=x-\Delta t\,f(w)$ and $a=\Delta t\,|f|_{1,\infty}|v|_{1,\infty}$
  says: For a short step, $w=v\circ X[f(w)]$ has exactly one solution.
  tex: >-
    w=v\circ X
"(2.9)":
  says: Differentiated, that equation is $\gamma w'=v'\circ X$.
  tex: >-
    \gamma\,w'=v'\circ X
"(2.10)":
  says: The factor $\gamma=1+\Delta t\,f'(w)\,v'\circ X$.
  tex: >-
    \gamma=1+\Delta t\,f'(w)\,v'(X)
"(2.11)":
  says: $1/\gamma$ is at most $1+\frac32\Delta t\max|f'|\max|v'|$.
  tex: >-
    \|1/\gamma\|_\infty \le \frac1{1-a} \le 1+\tfrac32a
"(2.12)":
  says: So the steepest slope grows by no more than that factor.
  tex: >-
    |w|_{1,\infty} \le \|1/\gamma\|_\infty\,\|\gamma\,w'\|_\infty \le
    \big(1+\tfrac32a\big)\,|v|_{1,\infty}
"(2.13)":
  says: And $\max|w'|\le\frac32\max|v'|$.
  tex: >-
    |w|_{1,\infty} \le \tfrac32\,|v|_{1,\infty}
"(3.1)":
  section: Consistency
  where: >-
    $u^n$ is the exact solution at level $n$, and $v=u^{n-1}$
  says: The truncation error $\tau$, which leaves interpolation out.
  definition: "[`tau`](../notebooks/consistency.ipynb)"
  tex: >-
    \tau=\frac1{\Delta t}\Big(u^n-(S^Vu^{n-1})\circ X[f(u^n)]\Big)
"(3.2)":
  says: $\tau$ split into five terms. The printed terms need other signs and coefficients.
  tex: >-
    \tau=\tau_1+\tau_2+\tau_3+\tau_{4+}+\tau_{4-}
"(3.3)":
  says: $\tau_1$, from the difference in time, is $O(\Delta t)$ in $L^2$.
  tex: >-
    \|\tau_1\| \le \tfrac12\,\Delta t\,\|u\|_{W^{2,\infty}(L^2)}
"(3.4)":
  says: The same for $\tau_1$ in the $H^s$ seminorm.
  tex: >-
    |\tau_1|_s \le \tfrac12\,\Delta t\,\|u\|_{W^{2,\infty}(H^s)}
"(3.5)":
  says: $\tau_2$, from the change of velocity over a step, is $O(\Delta t)$ in $L^2$.
  tex: >-
    \|\tau_2\| \le |f|_{1,\infty}\,\Delta t\,\|v\|_{1,\infty}\,\|u\|_{W^{1,\infty}(L^2)}
"(3.6)":
  says: The same for $\tau_2$ in the seminorm. For a nonlinear $f$ the constant depends on $u$.
  tex: >-
    \begin{aligned} |\tau_2|_s \le {}&C_{\mathrm
    P}\big(\|f\|_{s+1,\infty},\|u\|_{L^\infty(H^s)}\big) \\
    &\cdot \Delta t\,\|v\|_{s+1,\infty}\,\|u\|_{W^{1,\infty}(H^s)} \end{aligned}
"(3.7)":
  says: $\tau_3$, the Taylor terms of orders two and three, is $O(\Delta t)$ in $L^2$.
  tex: >-
    \|\tau_3\| \le C_{\mathrm P}\big(\|f\|_\infty,\|v\|_{3,2}\big)\,\Delta t
"(3.8)":
  says: The same for $\tau_3$ in the seminorm. The constant depends on $u^n$ too.
  tex: >-
    |\tau_3|_s \le C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_{s+3,2},\|u^n\|_{s,2}\big)\,\Delta t
"(3.9)":
  says: The Taylor remainders $\tau_{4\pm}$ are $O(\Delta t)$ in $L^2$.
  tex: >-
    \|\tau_{4\pm}\| \le C_{\mathrm P}\big(\|f\|_\infty\big)\,\Delta t\,|v|_4
"(3.10)":
  says: The same for $\tau_{4\pm}$ in the seminorm, again with $u^n$ in the constant.
  tex: >-
    |\tau_{4\pm}|_s \le C_{\mathrm P}\big(\|f\|_{s,\infty},\|u^n\|_{s,2}\big)\,\Delta
    t\,\|v^{(4)}\|_{s,2}
"(3.11)":
  says: Summed, $\|\tau\|\le C_{\tau,0}\,\Delta t$.
  tex: >-
    \|\tau\| \le C_{\tau,0}\,\Delta t
"(3.12)":
  says: And $|\tau|_s\le C_{\tau,s}\,\Delta t$.
  tex: >-
    |\tau|_s \le C_{\tau,s}\,\Delta t
"(3.13)":
  section: Lemma 3.1
  says: $S^V$ does not enlarge the $*$ norm.
  tex: >-
    \|S^Vv\|_* \le \|v\|_*
"(3.14)":
  says: Nor does it enlarge the norm of $W^{s+1,\infty}$.
  tex: >-
    \|S^Vv\|_{s+1,\infty} \le \|v\|_{s+1,\infty}
"(3.15)":
  says: Young's inequality for the square of a sum.
  tex: >-
    (a+b)^2 \le (1+d)\,a^2+(1+1/d)\,b^2,\qquad d>0
"(3.16)":
  says: Young's inequality parts $\|I_hv\|_*^2$ into $v$ and its interpolation error.
  tex: >-
    \begin{aligned} \|I_hv\|_*^2 \le {}&(1+C_I\Delta t)\,\|v\|^2+|I_hv|_s^2 \\
    &+\Big(1+\frac1{C_I\Delta t}\Big)\,\|v-I_hv\|^2 \end{aligned}
"(3.17)":
  says: P2 with the error's own seminorm on the right. It needs $I_h$ to be a projection.
  tex: >-
    \|v-I_hv\| \le C_s\,h^s\,|v-I_hv|_s
"(3.18)":
  section: Theorem 3.2
  where: >-
    $e^n=u^n-u_h^n$, $w=S^AS^Vu_h^{n-1}$, $\rho=u^n-I_hu^n$ and $M=\sup_t\|u\|_*$
  says: The hypothesis that keeps $\Delta t$ from being too short for the mesh.
  definition: "[the test of the hypotheses](../notebooks/your_problem.ipynb#do-the-theorems-apply)"
  tex: >-
    \frac{h^{2s}}{\Delta t} \le C_{\Delta2},\qquad \frac{h^{2(q-s)}}{\Delta t^{1+\varepsilon}} \le
    C_{\Delta2}
"(3.19)":
  says: The theorem. The $*$ error is $O(\Delta t+h^{q-s}/\sqrt{\Delta t}+h^q/\Delta t)$.
  tex: >-
    \|e^n\|_* \le C\Big(\Delta t+\frac{h^{q-s}}{\sqrt{\Delta t}}+\frac{h^q}{\Delta t}\Big)
"(3.20)":
  says: The initial error is $O(h^{q-s})$.
  tex: >-
    \|e^0\|_* \le C_0\,h^{q-s}
"(3.21)":
  says: The error is the interpolant of a step's defect, plus the interpolation error of $u^n$.
  tex: >-
    e^n=I_h(u^n-w)+(u^n-I_hu^n)
"(3.22)":
  says: That defect is $\eta+\theta+\Delta t\,\tau$.
  tex: >-
    u^n-w=\eta+\theta+\Delta t\,\tau
"(3.23)":
  says: $\eta$ and $\theta$, the parts due to the old error and to the wrong foot.
  definition: "[`parts`](../notebooks/convergence.ipynb#four-parts-of-the-error)"
  tex: >-
    \begin{aligned} \eta&=(S^Vu^{n-1})\circ X[f(w)]-w, \\
    \theta&=(S^Vu^{n-1})\circ X[f(u^n)]-(S^Vu^{n-1})\circ X[f(w)] \end{aligned}
"(3.24)":
  says: $\eta$ is the averaged old error, read at the numerical foot.
  tex: >-
    \eta=(S^Ve^{n-1})\circ X[f(w)]
"(3.25)":
  says: So $e^n=I_h(\eta+\theta+\Delta t\,\tau)+\rho$.
  tex: >-
    e^n=I_h(\eta+\theta+\Delta t\,\tau)+\rho
"(3.26)":
  says: By P1, the squared seminorms of those two terms add.
  tex: >-
    |e^n|_s^2=|I_h(\eta+\theta+\Delta t\,\tau)|_s^2+|\rho|_s^2
"(3.27)":
  says: The seminorm of $e^n$, with $1+\Delta t$ on $\eta$ and $4/\Delta t$ on $\theta$ and $\tau$.
  tex: >-
    \begin{aligned} |e^n|_s^2 \le {}&(1+\Delta t)\,|I_h\eta|_s^2+|\rho|_s^2 \\
    &+\frac4{\Delta t}\big(|I_h\theta|_s^2+\Delta t^2\,|I_h\tau|_s^2\big) \end{aligned}
"(3.28)":
  says: Its $L^2$ norm, with $6/\Delta t$ on the rest. The last term should hold $\rho$, not $I_h\rho$.
  tex: >-
    \begin{aligned} \|e^n\|^2 \le {}&(1+\Delta t)\,\|I_h\eta\|^2 \\
    &+\frac6{\Delta t}\big(\|I_h\theta\|^2+\Delta t^2\,\|I_h\tau\|^2+\|\rho\|^2\big) \end{aligned}
"(3.29)":
  says: The two together, with $I_h$ removed by Lemma 3.1. That puts a factor $1+C\Delta t$ on $\theta$ and $\tau$ too.
  tex: >-
    \begin{aligned} \|e^n\|_*^2 \le {}&(1+C\Delta t)\Big(\|\eta\|_*^2+\frac6{\Delta
    t}\|\theta\|_*^2+6\Delta t\,\|\tau\|_*^2\Big) \\
    &+\frac6{\Delta t}\|\rho\|^2+|\rho|_s^2 \end{aligned}
"(3.30)":
  says: $S^AS^Vu_h$ is bounded in terms of $u_h$.
  tex: >-
    \|w\|_* \le C_{\mathrm P}\big(\|u_h^{n-1}\|_*\big)
"(3.31)":
  says: $\eta$ exceeds the old error by at most a factor $1+C\Delta t$.
  tex: >-
    \|\eta\|_* \le \Big(1+C_{\mathrm P}\big(\|u_h^{n-1}\|_*\big)\,\Delta t\Big)\,\|e^{n-1}\|_*
"(3.32)":
  says: $\tau$ is $O(\Delta t)$ in the $*$ norm.
  tex: >-
    \|\tau\|_* \le C_{\mathrm
    P}\big(\|u\|_{W^{2,\infty}(H^s)},\|u\|_{L^\infty(H^{s+4})}\big)\,\Delta t
"(3.33)":
  says: The terms in $\rho$ are $O(h^{2q}/\Delta t+h^{2(q-s)})$.
  tex: >-
    \frac6{\Delta t}\|\rho\|^2+|\rho|_s^2 \le C\Big(\frac{h^{2q}}{\Delta t}+h^{2(q-s)}\Big)\,|u|_q^2
"(3.34)":
  says: $\theta$ is at most $C\Delta t$ times the step's defect.
  tex: >-
    \|\theta\|_* \le C_{\mathrm
    P}\big(\|u\|_{L^\infty(W^{s+1,\infty})},\|u_h^{n-1}\|_{s,2}\big)\,\Delta t\,\|u^n-w\|_*
"(3.35)":
  says: So $\theta$ is bounded in terms of itself. The printed $\rho$ should be $\eta$.
  tex: >-
    \|\theta\|_* \le C_{\mathrm P1}\,\Delta t\,\big(\|\eta\|_*+\|\theta\|_*+\Delta
    t\,\|\tau\|_*\big)
"(3.36)":
  says: For a short step, $\theta$ can be freed from the right side.
  tex: >-
    \|\theta\|_* \le C_{\mathrm P1}\,\Delta t\,(1+2C_{\mathrm P1}\Delta t)\,\big(\|\eta\|_*+\Delta
    t\,\|\tau\|_*\big)
"(3.37)":
  says: One step of the squared error, with constants that depend on $u_h^{n-1}$.
  tex: >-
    \begin{aligned} \|e^n\|_*^2 \le {}&(1+C_{\mathrm P}\,\Delta t)\,\|e^{n-1}\|_*^2+C_{\mathrm
    P}\,\Delta t\,\|\tau\|_*^2 \\
    &+C\Big(\frac{h^{2q}}{\Delta t}+h^{2(q-s)}\Big)\,|u|_q^2 \end{aligned}
"(3.38)":
  says: Under (3.18) the terms in $\rho$ are $O(\Delta t^{1+\varepsilon})$.
  tex: >-
    \Big(\frac{h^{2q}}{\Delta t}+h^{2(q-s)}\Big)\,|u|_q^2 \le (C_{\Delta2}^2+C_{\Delta2})\,\Delta
    t^{1+\varepsilon}\,|u|_q^2
"(3.39)":
  says: While $u_h$ stays bounded, the recursion has fixed constants $\alpha_1$ and $\beta_1$.
  tex: >-
    \|e^n\|_*^2 \le (1+\alpha_1\Delta t)\,\|e^{n-1}\|_*^2+\beta_1\,\Delta t^{1+\varepsilon},\qquad
    \varepsilon\le2
"(3.40)":
  says: The choice of a step limit for the induction. Its right side should be $M^2/2$, where $M=\sup\|u\|_*$.
  tex: >-
    \beta_1\,T\,\mathrm e^{\alpha_1T}\,\Delta t_3^\varepsilon \le \tfrac12M^2
"(3.41)":
  says: The choice of a mesh limit. It needs $M^2/2$ too, and $C_0^2$.
  tex: >-
    C_0^2\,\mathrm e^{\alpha_1T}\,h_2^{2(q-s)} \le \tfrac12M^2
"(3.42)":
  says: By induction, $\|u_h^n\|_*\le2M$ at every step.
  tex: >-
    \|u_h^n\|_* \le 2M
"(3.43)":
  says: The recursion, summed as in Gronwall's lemma.
  tex: >-
    \begin{aligned} \|e^{k+1}\|_*^2 \le {}&(1+\alpha_1\Delta t)^{k+1}\,\|e^0\|_*^2 \\
    &+\sum_{n=0}^k(1+\alpha_1\Delta t)^n\,\beta_1\,\Delta t^{1+\varepsilon} \end{aligned}
"(3.44)":
  section: Lemma 3.3
  says: $S^V$ does not enlarge the weighted norm.
  tex: >-
    \|S^Vv\|_\Delta \le \|v\|_\Delta
"(3.45)":
  says: Young's inequality parts $\|I_hv\|_\Delta^2$ into $v$ and its interpolation error.
  tex: >-
    \begin{aligned} \|I_hv\|_\Delta^2 \le {}&(1+C_s^2\Delta t)\,\|v\|^2+\frac{h^{2s}}{\Delta
    t}\,|I_hv|_s^2 \\
    &+\Big(1+\frac1{C_s^2\Delta t}\Big)\,\|v-I_hv\|^2 \end{aligned}
"(3.46)":
  section: Theorem 3.4
  where: >-
    $e^n=u^n-u_h^n$, $\rho=u^n-I_hu^n$ and $M=\sup_t\|u\|_*$
  says: The theorem. The weighted error is $O(\Delta t+h^q/\Delta t)$.
  tex: >-
    \|e^n\|_\Delta \le C\Big(\Delta t+\frac{h^q}{\Delta t}\Big)
"(3.47)":
  says: So is the $L^2$ error.
  tex: >-
    \|e^n\| \le C\Big(\Delta t+\frac{h^q}{\Delta t}\Big)
"(3.48)":
  says: The initial error is $O(h^q/\Delta t)$ in the weighted norm.
  tex: >-
    \|e^0\|_\Delta \le C\,\frac{h^q}{\Delta t}\,|u|_q
"(3.49)":
  says: The weighted error in terms of its four parts, with $I_h$ removed by Lemma 3.3.
  tex: >-
    \begin{aligned} \|e^n\|_\Delta^2 \le {}&(1+C\Delta t)\Big(\|\eta\|_\Delta^2+\frac6{\Delta
    t}\|\theta\|_\Delta^2+6\Delta t\,\|\tau\|_\Delta^2\Big) \\
    &+\frac6{\Delta t}\|\rho\|^2+\frac{h^{2s}}{\Delta t}\,|\rho|_s^2 \end{aligned}
"(3.50)":
  says: $\eta$ exceeds the old weighted error by at most a factor $1+C\Delta t$.
  tex: >-
    \|\eta\|_\Delta \le \Big(1+C_{\mathrm P}\big(\|u_h^{n-1}\|_*\big)\,\Delta
    t\Big)\,\|e^{n-1}\|_\Delta
"(3.51)":
  says: By (3.42), that $C$ depends on the exact solution alone.
  tex: >-
    \|\eta\|_\Delta \le \big(1+C_{\mathrm P}(M)\,\Delta t\big)\,\|e^{n-1}\|_\Delta
"(3.52)":
  says: $\tau$ is $O(\Delta t)$ in the weighted norm.
  tex: >-
    \|\tau\|_\Delta^2 \le \big(C_{\tau,0}^2+C_{\Delta2}\,C_{\tau,s}^2\big)\,\Delta t^2
"(3.53)":
  says: The terms in $\rho$ are $O(h^{2q}/\Delta t)$. The seminorm on the right should be squared.
  tex: >-
    \frac6{\Delta t}\|\rho\|^2+\frac{h^{2s}}{\Delta t}\,|\rho|_s^2 \le C\,\frac{h^{2q}}{\Delta
    t}\,|u^n|_q^2
"(3.54)":
  says: $\theta$ is bounded in terms of $\eta$, $\tau$ and itself.
  tex: >-
    \|\theta\|_\Delta \le C_3\,\Delta t\,\big(\|\eta\|_\Delta+\|\theta\|_\Delta+\Delta
    t\,\|\tau\|_\Delta\big)
"(3.55)":
  says: For a short step, $\theta$ can be freed again.
  tex: >-
    \|\theta\|_\Delta \le C_3\,\Delta t\,(1+2C_3\Delta t)\,\big(\|\eta\|_\Delta+\Delta
    t\,\|\tau\|_\Delta\big)
"(3.56)":
  says: One step of the squared weighted error.
  tex: >-
    \begin{aligned} \|e^n\|_\Delta^2 \le {}&(1+\alpha_2\Delta t)\,\|e^{n-1}\|_\Delta^2+C\Delta
    t\,\|\tau\|_\Delta^2 \\
    &+\frac6{\Delta t}\|\rho\|^2+\frac{h^{2s}}{\Delta t}\,|\rho|_s^2 \end{aligned}
"(A.1)":
  section: Lemma A.1
  where: >-
    $w=S^Av$, $X=x-\Delta t\,f(w)$, $a=\Delta t\,|f|_{1,\infty}|v|_{1,\infty}$ and
    $D_\ell=B_{\ell,1}(X)+\Delta t\,f'(w)\,w^{(\ell)}$
  says: The derivatives of a composition, in Bell polynomials.
  classical: Faà di Bruno's formula
  tex: >-
    (v\circ w)^{(\ell)}=\sum_{k=1}^\ell v^{(k)}(w)\,B_{\ell,k}(w)
"(A.2)":
  says: The lemma. $S^A$ enlarges the $*$ norm by at most a factor $1+C\Delta t$.
  tex: >-
    \|w\|_* \le \Big(1+C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_*\big)\,\Delta t\Big)\,\|v\|_*
"(A.3)":
  says: The like bound in $W^{k,\infty}$, for $2\le k<s$.
  tex: >-
    \|w\|_{k,\infty} \le \Big(1+C_{\mathrm P}\big(\|f\|_{k,\infty},\|v\|_{k,\infty}\big)\,\Delta
    t\Big)\,\|v\|_{k,\infty}
"(A.4)":
  says: $\gamma w''$ is bounded by two Bell terms.
  tex: >-
    \|\gamma\,w''\|_\infty \le |v|_{1,\infty}\,\|D_2\|_\infty+|v|_{2,\infty}\,\|B_{2,2}(X)\|_\infty
"(A.5)":
  says: So it is at most $1+C\Delta t$ times the first two derivatives of $v$.
  tex: >-
    \begin{aligned} \|\gamma\,w''\|_\infty&\le C\,\Delta t\,|v|_{1,\infty}+(1+C\,\Delta
    t)\,|v|_{2,\infty} \\
    &\le \Big(1+C_{\mathrm P}\big(\|f\|_{2,\infty},\|v\|_{2,\infty}\big)\,\Delta
    t\Big)\,\|v'\|_{1,\infty} \end{aligned}
"(A.6)":
  says: $S^A$ makes no new maximum.
  tex: >-
    \|w\|_\infty=\|v\circ X\|_\infty \le \|v\|_\infty
"(A.7)":
  says: The identity for $\gamma w^{(l)}$. The sign inside its braces should be a plus.
  tex: >-
    \gamma\,w^{(\ell)}=v'(X)\,D_\ell+\sum_{k=2}^{\ell}v^{(k)}(X)\,B_{\ell,k}(X)
"(A.8)":
  says: Those braces are $O(\Delta t)$.
  tex: >-
    \|D_\ell\|_\infty \le C_{\mathrm P}\big(\|f\|_{\ell,\infty},\|v\|_{\ell-1,\infty}\big)\,\Delta t
"(A.9)":
  says: For $1<k<l$, $B_{l,k}(X)$ is $O(\Delta t)$, in terms of $f(w)$.
  tex: >-
    \|B_{\ell,k}(X)\|_\infty \le C_{\mathrm P}\big(\|f(w)\|_{\ell-k+1,\infty}\big)\,\Delta t
"(A.10)":
  says: The same in terms of $f$ and $v$.
  tex: >-
    \|B_{\ell,k}(X)\|_\infty \le C_{\mathrm
    P}\big(\|f\|_{\ell-1,\infty},\|v\|_{\ell-1,\infty}\big)\,\Delta t
"(A.11)":
  says: $B_{l,l}(X)$ is at most $1+C\Delta t$.
  tex: >-
    \|B_{\ell,\ell}(X)\|_\infty \le 1+C_{\mathrm P}\big(|f|_{1,\infty},|v|_{1,\infty}\big)\,\Delta t
"(A.12)":
  says: A change of variable bounds $\|\phi\circ X\|$. The Jacobian is the derivative of $X^{-1}$.
  tex: >-
    \|\phi\circ X\|^2 \le \big\|(X^{-1})'\big\|_\infty\,\|\phi\|^2
"(A.13)":
  says: So composition with $X$ costs at most $1+3\Delta t\max|f'|\max|v'|$ in $L^2$.
  tex: >-
    \|\phi\circ X\| \le (1+3a)\,\|\phi\|
"(A.14)":
  says: In particular, that bounds $\|w\|$ by $\|v\|$.
  tex: >-
    \|w\| \le (1+3a)\,\|v\|
"(A.15)":
  says: The $L^2$ norm of $\gamma w^{(s)}$, split into three kinds of term.
  tex: >-
    \begin{aligned} \|\gamma\,w^{(s)}\| \le
    {}&\|v'(X)\|\,\|D_s\|_\infty+\sum_{k=2}^{s-1}\|v^{(k)}(X)\|\,\|B_{s,k}(X)\|_\infty \\
    &+\|v^{(s)}(X)\|\,\|B_{s,s}(X)\|_\infty \end{aligned}
"(A.16)":
  says: The braces of order $s$ are $O(\Delta t)$.
  tex: >-
    \|D_s\|_\infty \le C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_{s-1,\infty}\big)\,\Delta t
"(A.17)":
  says: So is $B_{s,k}(X)$, for $1<k<s$.
  tex: >-
    \|B_{s,k}(X)\|_\infty \le C_{\mathrm P}\big(\|f\|_{s-1,\infty},\|v\|_{s-1,\infty}\big)\,\Delta t
"(A.18)":
  says: And $B_{s,s}(X)$ is at most $1+C\Delta t$.
  tex: >-
    \|B_{s,s}(X)\|_\infty \le 1+C_{\mathrm P}\big(|f|_{1,\infty},|v|_{1,\infty}\big)\,\Delta t
"(A.19)":
  says: The first term of (A.15) is $O(\Delta t)\,|v|_1$.
  tex: >-
    \|v'(X)\|\,\|D_s\|_\infty \le C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_{s,2}\big)\,\Delta
    t\,|v|_1
"(A.20)":
  says: Each middle term is $O(\Delta t)\,|v|_k$.
  tex: >-
    \|v^{(k)}(X)\|\,\|B_{s,k}(X)\|_\infty \le C_{\mathrm
    P}\big(\|f\|_{s-1,\infty},\|v\|_{s,2}\big)\,\Delta t\,|v|_k
"(A.21)":
  says: The last is at most $(1+C\Delta t)\,|v|_s$.
  tex: >-
    \|v^{(s)}(X)\|\,\|B_{s,s}(X)\|_\infty \le \Big(1+C_{\mathrm
    P}\big(|f|_{1,\infty},\|v\|_{2,2}\big)\,\Delta t\Big)\,|v|_s
"(A.22)":
  says: So $|w|_s$ exceeds $|v|_s$ by $O(\Delta t)$.
  tex: >-
    |w|_s \le |v|_s+C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_{s,2}\big)\,\|v\|_{s,2}\,\Delta t
"(A.23)":
  says: The bounds in $L^2$ and in the seminorm, under one root.
  tex: >-
    \begin{aligned} \|w\|_*={}&\big(\|w\|^2+|w|_s^2\big)^{1/2} \\
    \le {}&\Big[\Big(\|v\|+C_{\mathrm P}\big(|f|_{1,\infty},\|v\|_{2,2}\big)\,\Delta t\,\|v\|\Big)^2
    \\
    &+\Big(|v|_s+C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_{s,2}\big)\,\Delta
    t\,\|v\|_{s,2}\Big)^2\Big]^{1/2} \end{aligned}
"(A.24)":
  says: The length of a sum of two plane vectors.
  classical: the triangle inequality
  tex: >-
    \sqrt{(a_1+b_1)^2+(a_2+b_2)^2} \le \sqrt{a_1^2+a_2^2}+\sqrt{b_1^2+b_2^2}
"(A.25)":
  section: Lemma A.2
  says: The lemma. $f(v)$ is bounded in $H^s$ in terms of $v$.
  tex: >-
    \|f(v)\|_* \le C_{\mathrm P}\big(\|v\|_*\big)\,\|f\|_{s,\infty}
"(A.26)":
  says: And $v\mapsto f(v)$ is locally Lipschitz in $H^s$.
  tex: >-
    \begin{aligned} &\|f(v_1)-f(v_2)\|_* \\
    &\quad \le C_{\mathrm
    P}\big(\|v_1'\|_{s-1,2},\|v_2'\|_{s-1,2}\big)\,\|f\|_{s+1,\infty}\,\|v_1-v_2\|_* \end{aligned}
"(A.27)":
  says: The $L^2$ norm of $f(v)$ is at most $\max|f|$.
  tex: >-
    \|f(v)\| \le \|f(v)\|_\infty \le \|f\|_\infty
"(A.28)":
  says: $B_{s,1}(v)$ is derivative $s$ of $v$.
  tex: >-
    \|B_{s,1}(v)\|=|v|_s
"(A.29)":
  says: The other Bell polynomials hold only lower derivatives, which are bounded.
  tex: >-
    \begin{aligned} \|B_{s,k}(v)\| \le \|B_{s,k}(v)\|_\infty&\le C_{\mathrm
    P}\big(\|v'\|_{s-2,\infty}\big)\,\|v'\|_{s-2,\infty} \\
    &\le C_{\mathrm P}\big(\|v'\|_{s-1,2}\big)\,\|v'\|_{s-1,2} \end{aligned}
"(A.30)":
  says: So Faà di Bruno's formula bounds $|f(v)|_s$.
  tex: >-
    |f(v)|_s \le \sum_{k=1}^s|f|_{k,\infty}\,\|B_{s,k}(v)\| \le C_{\mathrm
    P}\big(\|v\|_*\big)\,\|f\|_{s,\infty}
"(A.31)":
  says: $v\mapsto f(v)$ is Lipschitz in $L^2$, with constant $\max|f'|$.
  tex: >-
    \|f(v_1)-f(v_2)\| \le |f|_{1,\infty}\,\|v_1-v_2\|
"(A.32)":
  says: $|f(v_1)-f(v_2)|_s$ is split into changes of the Bell polynomials and changes of $f^{(k)}$.
  tex: >-
    \begin{aligned} |f(v_1)-f(v_2)|_s \le
    {}&\sum_{k=1}^s\big\|f^{(k)}(v_1)\,B_{s,k}(v_1)-f^{(k)}(v_2)\,B_{s,k}(v_2)\big\| \\
    \le {}&\sum_{k=1}^s\|f^{(k)}(v_1)\|_\infty\,\|B_{s,k}(v_1)-B_{s,k}(v_2)\| \\
    &+\sum_{k=1}^s\|f^{(k)}(v_1)-f^{(k)}(v_2)\|_\infty\,\|B_{s,k}(v_2)\| \end{aligned}
"(A.33)":
  says: The change of $B_{s,1}$ is $|v_1-v_2|_s$.
  tex: >-
    \|B_{s,1}(v_1)-B_{s,1}(v_2)\|=|v_1-v_2|_s
"(A.34)":
  says: The other changes are bounded in $H^{s-1}$. For $k=1$ the bound needs $H^s$.
  tex: >-
    \begin{aligned} &\|B_{s,k}(v_1)-B_{s,k}(v_2)\| \\
    &\quad \le C_{\mathrm P}\big(\|v_1'\|_{s-1,2},\|v_2'\|_{s-1,2}\big)\,\|v_1-v_2\|_{s-1,2}
    \end{aligned}
"(A.35)":
  says: The change of $f^{(k)}$ is bounded by the $H^1$ norm of $v_1-v_2$, times the embedding constant.
  tex: >-
    \begin{aligned} \|f^{(k)}(v_1)-f^{(k)}(v_2)\|_\infty&\le |f|_{k+1,\infty}\,\|v_1-v_2\|_\infty \\
    &\le C_{\mathrm{emb}}\,|f|_{k+1,\infty}\,\|v_1-v_2\|_{1,2} \end{aligned}
"(A.36)":
  says: So the second sum of (A.32) is bounded term by term.
  tex: >-
    \begin{aligned} &\|f^{(k)}(v_1)-f^{(k)}(v_2)\|_\infty\,\|B_{s,k}(v_2)\| \\
    &\quad \le C_{\mathrm P}\big(\|v_2'\|_{s-1,2}\big)\,|f|_{k+1,\infty}\,\|v_1-v_2\|_{1,2}
    \end{aligned}
"(A.37)":
  says: Together, the Lipschitz bound in the seminorm.
  tex: >-
    \begin{aligned} &|f(v_1)-f(v_2)|_s \\
    &\quad \le C_{\mathrm
    P}\big(\|v_1'\|_{s-1,2},\|v_2'\|_{s-1,2}\big)\,\|f\|_{s+1,\infty}\,\|v_1-v_2\|_* \end{aligned}
"(A.38)":
  section: Lemma A.3
  where: >-
    $X=x-\Delta t\,f(w)$ and $\mu=h^{2s}/\Delta t$
  says: The lemma. Composition with $X[f(w)]$ costs at most $1+C\Delta t$ in the $*$ norm.
  tex: >-
    \|v\circ X\|_* \le \Big(1+C_{\mathrm P}\big(\|f\|_{s,\infty},\|w\|_{s,2}\big)\,\Delta
    t\Big)\,\|v\|_*
"(A.39)":
  says: And in the weighted norm, if $h^{2s}/\Delta t$ is bounded.
  tex: >-
    \|v\circ X\|_\Delta \le \Big(1+C_{\mathrm P}\big(\|f\|_{s,\infty},\|w\|_{s,2}\big)\,\Delta
    t\Big)\,\|v\|_\Delta
"(A.40)":
  says: The cost in $L^2$, with an explicit constant.
  tex: >-
    \|\phi\circ X\| \le \big(1+|f|_{1,\infty}\,\|w\|_{2,2}\,\Delta t\big)\,\|\phi\|
"(A.41)":
  says: $|v\circ X|_s$, split into three kinds of term.
  tex: >-
    \begin{aligned} |v\circ X|_s \le {}&\|v'(X)\|_\infty\,\|B_{s,1}(X)\| \\
    &+\sum_{k=2}^{s-1}\|v^{(k)}(X)\|\,\|B_{s,k}(X)\|_\infty \\
    &+\|v^{(s)}(X)\|\,\|B_{s,s}(X)\|_\infty \end{aligned}
"(A.42)":
  says: $B_{s,1}(X)$ is $O(\Delta t)$ in $L^2$. Its constant depends on $w$, not $v$.
  tex: >-
    \|B_{s,1}(X)\|=|f(w)|_s\,\Delta t \le C_{\mathrm P}\big(\|w\|_*\big)\,\Delta t\,\|f\|_{s,\infty}
"(A.43)":
  says: So the first term of (A.41) is $O(\Delta t)$, again with $w$ in the constant.
  tex: >-
    \|v'(X)\|_\infty\,\|B_{s,1}(X)\| \le C_{\mathrm P}\big(\|f\|_{s,\infty},\|w\|_{s,2}\big)\,\Delta
    t\,\|v\|_{2,2}
"(A.44)":
  says: For $1<k<s$, $B_{s,k}(X)$ is bounded. The next steps need a factor $\Delta t$ here.
  tex: >-
    \|B_{s,k}(X)\|_\infty \le C_{\mathrm P}\big(\|f\|_{s-1,\infty},\|w\|_{s-1,\infty}\big)\,\Delta t
"(A.45)":
  says: $B_{s,s}(X)$ is at most $1+C\Delta t$.
  tex: >-
    \|B_{s,s}(X)\|_\infty \le 1+C_{\mathrm P}\big(|f|_{1,\infty},|w|_{1,\infty}\big)\,\Delta t
"(A.46)":
  says: The middle terms of (A.41) are $O(\Delta t)$.
  tex: >-
    \begin{aligned} &\sum_{k=2}^{s-1}\|v^{(k)}(X)\|\,\|B_{s,k}(X)\|_\infty \\
    &\quad \le C_{\mathrm P}\big(\|f\|_{s-1,\infty},\|w\|_{s,2}\big)\,\Delta t\,\|v\|_{s-1,2}
    \end{aligned}
"(A.47)":
  says: The last is at most $(1+C\Delta t)\,|v|_s$.
  tex: >-
    \|v^{(s)}(X)\|\,\|B_{s,s}(X)\|_\infty \le \Big(1+C_{\mathrm
    P}\big(|f|_{1,\infty},|w|_{1,\infty}\big)\,\Delta t\Big)\,|v|_s
"(A.48)":
  says: So $|v\circ X|_s$ exceeds $|v|_s$ by $O(\Delta t)$.
  tex: >-
    |v\circ X|_s \le |v|_s+C_{\mathrm P}\big(\|f\|_{s,\infty},\|w\|_{s,2}\big)\,\Delta t\,\|v\|_*
"(A.49)":
  says: The bounds in $L^2$ and in the seminorm, squared and added.
  tex: >-
    \begin{aligned} \|v\circ X\|_*^2 \le {}&\Big(\|v\|+C_{\mathrm
    P}\big(|f|_{1,\infty},\|w\|_{2,2}\big)\,\Delta t\,\|v\|\Big)^2 \\
    &+\Big(|v|_s+C_{\mathrm P}\big(\|f\|_{s,\infty},\|w\|_{s,2}\big)\,\Delta t\,\|v\|_*\Big)^2
    \end{aligned}
"(A.50)":
  says: The same with the weight. The bracket should open with $\|v\|_\Delta$, unsquared.
  tex: >-
    \begin{aligned} \|v\circ X\|_\Delta^2\le{}&\big(1+|f|_{1,\infty}\,\|w\|_{2,2}\,\Delta
    t\big)^2\,\|v\|^2 \\
    &+\mu\,\big(|v|_s+C\,\Delta t\,\|v\|_*\big)^2 \\
    \le{}&\Big[\|v\|_\Delta+C\,\Delta t\,\big(\|v\|^2+\mu\,\|v\|_*^2\big)^{1/2}\Big]^2 \end{aligned}
"(A.51)":
  says: A bounded weight on the whole $*$ norm gives nothing more than the weighted norm.
  tex: >-
    \begin{aligned}
    \big(\|\phi\|^2+\mu\,\|\phi\|_*^2\big)^{1/2}&=\big((1+\mu)\,\|\phi\|^2+\mu\,|\phi|_s^2\big)^{1/2}
    \\
    &\le (1+\mu)\,\|\phi\|_\Delta \end{aligned}
"(A.52)":
  section: Lemma A.4
  where: >-
    $X_i=x-\Delta t\,f(w_i)$ and $\mu=h^{2s}/\Delta t$
  says: The lemma. $v\circ X[f(w)]$ changes by $O(\Delta t)$ times the change of $w$, in the $*$ norm.
  tex: >-
    \begin{aligned} \|v\circ X_1-v\circ X_2\|_* \le {}&C_{\mathrm
    P}\big(\|f\|_{s+1,\infty},\|w_1\|_*,\|w_2\|_*,\Delta t\big) \\
    &\cdot \Delta t\,\|v\|_{s+1,\infty}\,\|w_1-w_2\|_* \end{aligned}
"(A.53)":
  says: And in the weighted norm, if $h^{2s}/\Delta t$ is bounded.
  tex: >-
    \begin{aligned} \|v\circ X_1-v\circ X_2\|_\Delta \le {}&C_{\mathrm
    P}\big(\|f\|_{s+1,\infty},\|w_1\|_*,\|w_2\|_*,\Delta t,\mu\big) \\
    &\cdot \Delta t\,\|v\|_{s+1,\infty}\,\|w_1-w_2\|_\Delta \end{aligned}
"(A.54)":
  says: (A.26), with $v$ as the outer function and the two feet inside.
  tex: >-
    \begin{aligned} &\|v\circ X_1-v\circ X_2\|_* \\
    &\quad \le C_{\mathrm
    P}\big(\|X_1'\|_{s-1,2},\|X_2'\|_{s-1,2}\big)\,\|v\|_{s+1,\infty}\,\|X_1-X_2\|_* \end{aligned}
"(A.55)":
  says: The derivative of each foot is bounded in $H^{s-1}$, if $\Delta t$ is bounded.
  tex: >-
    \begin{aligned} \|X_i'\|_{s-1,2}&=\big\|1+\Delta t\,(f(w_i))'\big\|_{s-1,2} \\
    &\le 1+C_{\mathrm P}\big(\|w_i\|_{s,2},\Delta t\big)\,\|f\|_{s,\infty} \end{aligned}
"(A.56)":
  says: The feet differ by $O(\Delta t)$ times $w_1-w_2$.
  tex: >-
    \begin{aligned} &\|X_1-X_2\|_*=\Delta t\,\|f(w_1)-f(w_2)\|_* \\
    &\quad \le C_{\mathrm P}\big(\|w_1'\|_{s-1,2},\|w_2'\|_{s-1,2}\big)\,\Delta
    t\,\|f\|_{s+1,\infty}\,\|w_1-w_2\|_* \end{aligned}
"(A.57)":
  says: The Lipschitz bound (A.26), in the weighted norm.
  tex: >-
    \begin{aligned} &\|g(\phi_1)-g(\phi_2)\|_\Delta \\
    &\quad \le C_{\mathrm
    P}\big(\|\phi_1'\|_{s-1,2},\|\phi_2'\|_{s-1,2},\mu\big)\,\|g\|_{s+1,\infty}\,\|\phi_1-\phi_2\|_\Delta
    \end{aligned}
"(A.58)":
  says: That bound, for $v$ at the two feet.
  tex: >-
    \begin{aligned} \|v\circ X_1-v\circ X_2\|_\Delta \le {}&C_{\mathrm
    P}\big(\|X_1'\|_{s-1,2},\|X_2'\|_{s-1,2},\mu\big) \\
    &\cdot \Delta t\,\|v\|_{s+1,\infty}\,\|f(w_1)-f(w_2)\|_\Delta \end{aligned}
"(A.59)":
  says: And for $f$ at $w_1$ and $w_2$.
  tex: >-
    \begin{aligned} &\|f(w_1)-f(w_2)\|_\Delta \\
    &\quad \le C_{\mathrm
    P}\big(\|w_1'\|_{s-1,2},\|w_2'\|_{s-1,2},\mu\big)\,\|f\|_{s+1,\infty}\,\|w_1-w_2\|_\Delta
    \end{aligned}
