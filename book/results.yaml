# The paper's results, in the order of the claims page. A name such as "Lemma A.3" links, wherever
# it is cited, to the first chapter that boxes it, and shows what stands here.
#   says:     the statement, corrected where the errata say so
#   displays: those that state it. Its status is that of the weakest
#   chapter:  where to link instead

P1:
  says: |
    Splines and Hermite interpolants are orthogonal projections: for all $v$ and $w$ in $H^s$,

    $$|(v-I_hv)-I_hw|_s^2=|v-I_hv|_s^2+|I_hw|_s^2.$$
P2:
  displays: [(2.5)]
  says: |
    Splines and Hermite interpolants have a constant $C_s$ such that, for all $v$ in $H^s$,

    $$\|v-I_hv\|\le C_s\,h^s\,|v|_s.$$
P3:
  says: |
    For some $q>s$ there is a constant $C_q$ such that, for all $v$ in $H^q$,

    $$|v-I_hv|_s\le C_q\,h^{q-s}\,|v|_q.$$

    Splines and Hermite interpolants have $q=2s$.
Lemma 2.1:
  displays: [(2.8)]
  says: |
    Let $s\ge2$, $v\in H^s$, $\Delta t<1$ and $\Delta t\,|f|_{1,\infty}|v|_{1,\infty}<\frac13$. Then
    exactly one $w$ in $H^s$ solves

    $$w=v\circ X[f(w)],$$

    and $X[f(w)]$ is a bijection of the circle.
Consistency:
  displays: [(3.11), (3.12)]
  says: |
    For a smooth solution, the truncation error satisfies

    $$\|\tau\|\le C_{\tau,0}\,\Delta t,\qquad |\tau|_s\le C_{\tau,s}\,\Delta t.$$
Lemma 3.1:
  says: |
    Let $I_h$ be a linear projection with P1 and P2, and let $h^{2s}/\Delta t\le C_{\Delta1}$. With
    $C_I=C_s^2\,C_{\Delta1}$,

    $$\|I_hv\|_*\le(1+C_I\,\Delta t)\,\|v\|_*.$$
Theorem 3.2:
  displays: [(3.19)]
  says: |
    Let $s\ge2$, let $I_h$ be a linear projection with P1 to P3, and let $f$ and $u$ be smooth. If
    $h$ and $\Delta t$ are small and meet (3.18), then at every level

    $$\|u^n-u_h^n\|_*\le C\Big(\Delta t+\frac{h^{q-s}}{\sqrt{\Delta t}}+\frac{h^q}{\Delta t}\Big).$$
Lemma 3.3:
  says: |
    Let $I_h$ be a linear projection with P1 and P2. Then

    $$\|I_hv\|_\Delta\le(1+C_s^2\,\Delta t)\,\|v\|_\Delta.$$
Theorem 3.4:
  displays: [(3.46), (3.47)]
  says: |
    Under the hypotheses of Theorem 3.2, at every level

    $$\|u^n-u_h^n\|\le\|u^n-u_h^n\|_\Delta\le C\Big(\Delta t+\frac{h^q}{\Delta t}\Big).$$
Lemma A.1:
  displays: [(A.2)]
  says: |
    Let $s\ge2$, and let $\Delta t$ be as in Lemma 2.1. Then

    $$\|S^Av\|_*\le\Big(1+C_{\mathrm P}\big(\|f\|_{s,\infty},\|v\|_*\big)\,\Delta t\Big)\,\|v\|_*.$$
Lemma A.2:
  displays: [(A.25), (A.26)]
  says: |
    Let $s\ge2$. With constants that are polynomial in the $H^s$ norms of $v$, $v_1$ and $v_2$,

    $$\begin{aligned}
    \|f(v)\|_*&\le C_{\mathrm P}\,\|f\|_{s,\infty},\\
    \|f(v_1)-f(v_2)\|_*&\le C_{\mathrm P}\,\|f\|_{s+1,\infty}\,\|v_1-v_2\|_*.
    \end{aligned}$$
Lemma A.3:
  displays: [(A.38), (A.39)]
  says: |
    Let $s\ge2$ and $\Delta t\,|f|_{1,\infty}|w|_{1,\infty}\le\frac12$. Then

    $$\|v\circ X[f(w)]\|_*\le\Big(1+C_{\mathrm P}\big(\|f\|_{s,\infty},\|w\|_{s,2}\big)\,\Delta t\Big)\,\|v\|_*,$$

    and likewise in the weighted norm if $h^{2s}/\Delta t$ is bounded.
Lemma A.4:
  displays: [(A.52), (A.53)]
  says: |
    Let $s\ge2$ and $\Delta t\le1$. With a constant that is polynomial in $\|f\|_{s+1,\infty}$,
    $\|w_1\|_*$ and $\|w_2\|_*$,

    $$\begin{aligned}
    &\|v\circ X[f(w_1)]-v\circ X[f(w_2)]\|_*\\
    &\quad\le C_{\mathrm P}\,\Delta t\,\|v\|_{s+1,\infty}\,\|w_1-w_2\|_*,
    \end{aligned}$$

    and likewise in the weighted norm if $h^{2s}/\Delta t$ is bounded.
Figure 1:
  chapter: figure_1
  says: The relative $L^2$ error of five operators as the mesh is refined, with the step fixed.
Figure 2:
  chapter: figure_2
  says: The relative $L^2$ error of five operators as the step is shortened, on a fixed mesh.
Figure 3:
  chapter: figure_3
  says: The relative $L^2$ error of five operators as both are refined, with $\Delta t=(10h)^s$.
