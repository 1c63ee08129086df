(** * Theorems 3.2 and 3.4, for any linear projection with P1 to P3

    With a source term added, the energy of the error grows by a factor exp(A dt) in each step
    that starts near the solution. This holds for every suitable weight at once. The weight 1 keeps
    the run near the solution, and gives Theorem 3.2. The weight h^(2s) / dt gives Theorem 3.4. *)

From SL Require Export Step.

(** ** Inequalities between numbers *)

Lemma growth_by_exp a x y z : 0 <= y -> x <= (1 + a) * y -> y <= z -> x <= exp a * z.
Proof.
  intros Hy grows below. apply (Rle_trans _ _ _ grows), Rle_trans with (exp a * y).
  - apply Rmult_le_compat_r; [exact Hy | apply exp_ineq1_le].
  - apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | exact below].
Qed.

Lemma exp_monotone a b : a <= b -> exp a <= exp b.
Proof. intros [less | ->]; [now apply Rlt_le, exp_increasing | lra]. Qed.

Lemma root_of_bound E C a b :
  1 <= C -> 0 <= a -> 0 <= b -> E <= C * (a ^ 2 + b ^ 2) -> sqrt E <= C * (a + b).
Proof.
  intros HC Ha Hb bound. rewrite <- (sqrt_pow2 (C * (a + b))) by nra.
  apply sqrt_le_1_alt, (Rle_trans _ _ _ bound). rewrite Rpow_mult_distr.
  apply Rmult_le_compat; nra.
Qed.

(** This is what [eps] is for in (3.18). *)
Lemma short_steps_exist A C eps :
  0 < A -> 0 < C -> 0 < eps ->
  exists dt0, 0 < dt0 /\ forall dt, 0 < dt < dt0 -> A * dt <= 1 /\ C * Rpower dt eps <= 1.
Proof.
  intros HA HC Heps. exists (Rmin (1 / A) (Rpower (1 / C) (/ eps))). split.
  - apply Rmin_pos; [apply Rdiv_lt_0_compat; lra | apply exp_pos].
  - intros dt [positive [first second]%Rmin_Rgt].
    split; rewrite Rmult_comm; apply Rle_div_r; try lra.
    apply Rle_trans with (Rpower (Rpower (1 / C) (/ eps)) eps); [apply Rle_Rpower_l; lra|].
    rewrite Rpower_mult, Rinv_l, Rpower_1; [lra | apply Rdiv_lt_0_compat; lra | lra].
Qed.

(** ** Runs *)

Lemma run_shortened I_h f nu dt u0 n steps uh :
  (n <= steps)%nat -> is_abstract_run I_h f nu dt u0 steps uh ->
  is_abstract_run I_h f nu dt u0 n uh.
Proof. intros Hn [first later]. split; [exact first|]. intros j Hj. apply later. lia. Qed.

Lemma run_extended I_h f nu dt u0 n uh w :
  is_abstract_run I_h f nu dt u0 n uh -> advects f dt (averaged nu dt (uh n)) w ->
  is_abstract_run I_h f nu dt u0 (S n) (fun j => if le_dec j n then uh j else I_h (S n) w).
Proof.
  intros [first later] w_advects. split; [exact first|]. intros j Hj.
  destruct (le_dec j n); [|lia]. destruct (le_dec (S j) n) as [earlier | last].
  - now apply later.
  - replace j with n by lia. now exists w.
Qed.

Lemma step_is_positive steps dt T : INR steps * dt = T -> 0 < T -> 0 < dt.
Proof. generalize (pos_INR steps). nra. Qed.

Section Weights.
  Variables (m q : nat) (C_s C_q K : R) (f : R -> R) (nu T : R) (u : R -> R -> R).
  Hypothesis C_s_positive : 0 < C_s.
  Hypothesis K_large : 1 <= K.
  Hypothesis f_smooth : smooth f.
  Hypothesis nu_nonneg : 0 <= nu.
  Hypothesis T_positive : 0 < T.
  Hypothesis u_solves : solves f nu T u.

  Let s := S (S m).
  Let near := near_solution m T u.

  (** The weight is bounded, and large enough to pay for P2. *)
  Definition suits (h dt W : R) := 0 <= W <= K /\ h ^ (2 * s) <= K * dt * W.

  (** What the steps add to the energy, in a unit of time. *)
  Definition source (h dt W : R) := dt ^ 2 + W * (h ^ (q - s)) ^ 2 / dt.

  Definition total (h dt W t : R) (uh : R -> R) := energy s W (error u t uh) + source h dt W.

  Lemma source_lower h dt W : 0 < dt -> 0 <= W -> dt ^ 2 <= source h dt W.
  Proof.
    intros Hdt HW. unfold source.
    generalize (Rdiv_le_0_compat _ dt (Rmult_le_pos _ _ HW (pow2_ge_0 (h ^ (q - s)))) Hdt). lra.
  Qed.

  Lemma total_nonneg h dt W t uh : 0 < dt -> 0 <= W -> 0 <= total h dt W t uh.
  Proof.
    intros Hdt HW. unfold total.
    generalize (source_lower h dt W Hdt HW) (energy_nonneg s W (error u t uh) HW). nra.
  Qed.

  Lemma solution_in_class k t : 0 <= t <= T -> sobolev k (u t).
  Proof.
    intros inside. destruct (solution_bounded f nu T u u_solves k) as (B & _ & bound).
    now apply bound.
  Qed.

  (** P3 for the solution: (3.33). *)
  Lemma residual_of_solution :
    exists P, 0 <= P /\ forall h I_h t dt W,
    admissible s q C_s C_q h I_h -> 0 <= t <= T -> 0 < dt -> 0 <= W ->
    W * seminorm s (residual I_h (u t)) ^ 2 <= P * dt * source h dt W.
  Proof.
    destruct (solution_bounded f nu T u u_solves q) as (B & positive & bound).
    exists ((C_q * B) ^ 2). split; [apply pow2_ge_0|]. intros h I_h t dt W properties inside Hdt HW.
    assert (squared : seminorm s (residual I_h (u t)) ^ 2 <= (C_q * h ^ (q - s)) ^ 2 * B ^ 2).
    { apply Rle_trans with ((C_q * h ^ (q - s) * seminorm q (u t)) ^ 2).
      - apply pow_incr. split; [apply seminorm_nonneg|]. apply (P3 _ _ _ _ _ _ properties).
        + now apply (sobolev_periodic 0), solution_in_class.
        + apply smooth_by_sobolev. intro k. now apply solution_in_class.
      - rewrite (Rpow_mult_distr _ (seminorm q (u t))). apply Rmult_le_compat_l; [apply pow2_ge_0|].
        apply pow_incr. split; [apply seminorm_nonneg | now apply bound]. }
    replace ((C_q * B) ^ 2 * dt * source h dt W)
      with ((C_q * B) ^ 2 * dt ^ 3 + W * ((C_q * h ^ (q - s)) ^ 2 * B ^ 2))
        by (unfold source; field; lra).
    generalize (Rmult_le_compat_l W _ _ HW squared)
      (Rmult_le_pos _ _ (pow2_ge_0 (C_q * B)) (Rlt_le _ _ (pow_lt dt 3 Hdt))). lra.
  Qed.

  (** The paper's C_I. *)
  Let C_I := C_s ^ 2 * K.

  Lemma weight_pays h dt W :
    0 < dt -> suits h dt W -> 0 < C_I * dt /\ C_s ^ 2 * h ^ (2 * s) <= C_I * dt * W.
  Proof.
    intros Hdt [_ large]. pose proof (pow_lt C_s 2 C_s_positive) as positive. unfold C_I. split.
    - repeat (apply Rmult_lt_0_compat; try lra).
    - generalize (Rmult_le_compat_l _ _ _ (Rlt_le _ _ positive) large). lra.
  Qed.

  (** (3.20) and (3.48). *)
  Lemma initial_total :
    exists A, 1 <= A /\ forall h I_h dt W,
    admissible s q C_s C_q h I_h -> 0 < dt <= 1 -> suits h dt W ->
    total h dt W 0 (I_h (u 0)) <= A * source h dt W.
  Proof.
    destruct residual_of_solution as (P & P_nonneg & small).
    assert (0 <= C_I) by (unfold C_I; nra). exists (1 + (1 + C_I) * P). split; [nra|].
    intros h I_h dt W properties [Hdt short] suitable.
    destruct (weight_pays h dt W Hdt suitable) as [_ pays], suitable as [[HW _] _].
    specialize (small h I_h 0 dt W properties ltac:(lra) Hdt HW).
    pose proof (residual_by_weight properties W _ pays _ (solution_in_class s 0 ltac:(lra))) as low.
    assert (0 <= P * source h dt W) by (generalize (source_lower h dt W Hdt HW); nra).
    unfold total, energy. change (error u 0 (I_h (u 0))) with (residual I_h (u 0)).
    set (high := W * seminorm s (residual I_h (u 0)) ^ 2) in *.
    assert (0 <= high) by (apply Rmult_le_pos; [exact HW | apply pow2_ge_0]).
    assert (dt * high <= P * source h dt W /\ high <= P * source h dt W) by nra. nra.
  Qed.

  (** Lemmas 3.1 and 3.3, with the residual of the solution. *)
  Lemma total_after_interpolation :
    exists A, 0 <= A /\ forall h I_h t dt W w,
    admissible s q C_s C_q h I_h -> 0 <= t <= T -> 0 < dt <= 1 -> suits h dt W -> sobolev s w ->
    total h dt W t (I_h w) <= exp (A * dt) * total h dt W t w.
  Proof.
    destruct residual_of_solution as (P & P_nonneg & small).
    assert (0 <= C_I) by (unfold C_I; nra). set (G := (1 + 2 * C_I) * P).
    assert (0 <= G) by (unfold G; nra). exists (1 + G + C_I). split; [lra|].
    intros h I_h t dt W w properties inside [Hdt short] suitable Hw.
    destruct (weight_pays h dt W Hdt suitable) as [price pays], suitable as [[HW _] _].
    pose proof (solution_in_class s t inside) as Hu.
    assert (source_nonneg : 0 <= source h dt W) by (generalize (source_lower h dt W Hdt HW); nra).
    pose proof (energy_nonneg s W (I_h (error u t w)) HW) as middle_nonneg.
    rewrite Rmult_plus_distr_r, exp_plus, Rmult_assoc.
    apply growth_by_exp with (energy s W (I_h (error u t w)) + source h dt W); [lra | |].
    - assert (extra : (1 + C_I * dt + C_I * dt / dt) * (W * seminorm s (residual I_h (u t)) ^ 2) <=
        (1 + 2 * C_I) * (P * dt * source h dt W)).
      { replace (C_I * dt / dt) with C_I by (field; lra).
        apply Rmult_le_compat;
          [lra | apply Rmult_le_pos; auto using pow2_ge_0 | nra | now apply small]. }
      assert (0 <= dt * source h dt W /\ 0 <= G * dt * energy s W (I_h (error u t w))).
      { split; auto using Rmult_le_pos, Rlt_le. }
      generalize (error_after_interpolation properties W _ HW pays dt _ w Hdt Hu Hw).
      unfold total, error, G in *. lra.
    - apply growth_by_exp with (total h dt W t w); [now apply total_nonneg | | lra].
      generalize
        (interpolation_is_stable properties W _ price HW pays _ (sobolev_difference s _ _ Hu Hw))
        (Rmult_le_pos _ _ (Rlt_le _ _ price) source_nonneg).
      unfold total, error. lra.
  Qed.

  (** A whole step: (3.37) and (3.56). *)
  Lemma total_after_step :
    exists A, 1 <= A /\ forall h I_h t dt W uh w,
    admissible s q C_s C_q h I_h -> near t uh -> 0 < dt -> A * dt <= 1 -> t + dt <= T ->
    suits h dt W -> advects f dt (averaged nu dt uh) w -> sobolev s w ->
    total h dt W (t + dt) (I_h w) <= exp (A * dt) * total h dt W t uh.
  Proof.
    destruct total_after_interpolation as (A & ? & interpolation).
    destruct (step_is_stable m f nu T u f_smooth nu_nonneg u_solves K) as (B & ? & stable); [lra|].
    exists (A + B). split; [lra|].
    intros h I_h t dt W uh w properties is_near Hdt short in_time suitable w_advects Hw.
    pose proof (proj1 is_near) as inside. pose proof (proj1 suitable) as weight.
    eapply Rle_trans; [apply interpolation; auto; nra|].
    rewrite Rmult_plus_distr_r, exp_plus, Rmult_assoc.
    apply Rmult_le_compat_l; [apply Rlt_le, exp_pos|].
    apply growth_by_exp with (total h dt W t uh); [now apply total_nonneg | | lra].
    generalize (stable t dt uh w W is_near Hdt ltac:(nra) in_time w_advects weight)
      (Rmult_le_compat_l (B * dt) _ _ ltac:(nra) (source_lower h dt W Hdt (proj1 weight))).
    unfold total, s. lra.
  Qed.

  (** ** The induction: (3.42) and (3.43) *)

  (** What every run does, if the source is small. *)
  Definition behaves (C h dt t : R) (uh : R -> R) :=
    sobolev s uh /\
    (exists w, advects f dt (averaged nu dt uh) w) /\
    (forall w, advects f dt (averaged nu dt uh) w -> sobolev s w) /\
    forall W, suits h dt W -> energy s W (error u t uh) <= C * source h dt W.

  Theorem runs_behave :
    exists C, 1 <= C /\ forall I_h h dt,
    (forall n, admissible s q C_s C_q h (I_h n)) -> 0 < dt -> C * dt <= 1 ->
    suits h dt 1 -> C * source h dt 1 <= 1 ->
    forall uh n, INR n * dt <= T -> is_abstract_run I_h f nu dt (u 0) n uh ->
    behaves C h dt (INR n * dt) (uh n).
  Proof.
    destruct initial_total as (A0 & ? & initial), total_after_step as (A & ? & step).
    destruct (step_can_be_taken m f nu T u f_smooth u_solves) as (B & ? & can_step).
    pose proof (exp_pos (A * T)). set (C := A0 * exp (A * T) + A + B).
    assert (sizes : A0 * exp (A * T) <= C /\ A <= C /\ B <= C) by (unfold C; nra).
    exists C. split; [lra|]. intros I_h h dt properties Hdt short plain small uh.
    set (grown := fun t v => sobolev s v /\
      forall W, suits h dt W -> total h dt W t v <= exp (A * t) * (A0 * source h dt W)).
    assert (bounded : forall t v W, t <= T -> grown t v -> suits h dt W ->
      energy s W (error u t v) <= C * source h dt W).
    { intros t v W inside [_ bound] suitable. specialize (bound W suitable). unfold total in bound.
      assert (0 <= source h dt W)
        by (generalize (source_lower h dt W Hdt (proj1 (proj1 suitable))); nra).
      assert (exp (A * t) * A0 <= C) by (generalize (exp_monotone (A * t) (A * T) ltac:(nra)); nra).
      nra. }
    assert (stays_near :
      forall n v, INR n * dt <= T -> grown (INR n * dt) v -> near (INR n * dt) v).
    { intros n v inside Hv. split; [generalize (pos_INR n); nra | split; [apply Hv|]].
      exact (Rle_trans _ _ _ (bounded _ v 1 inside Hv plain) small). }
    assert (growth : forall n, INR n * dt <= T -> is_abstract_run I_h f nu dt (u 0) n uh ->
      grown (INR n * dt) (uh n)).
    { induction n as [|n IH]; intros inside run.
      - rewrite (proj1 run), Rmult_0_l. split.
        + apply (properties 0%nat), solution_in_class. lra.
        + intros W suitable. rewrite Rmult_0_r, exp_0, Rmult_1_l. apply initial; auto. nra.
      - rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l in *.
        specialize (IH ltac:(lra) (run_shortened _ _ _ _ _ n _ _ (Nat.le_succ_diag_r n) run)).
        pose proof (stays_near n _ ltac:(lra) IH) as is_near.
        destruct (proj2 run n (Nat.lt_succ_diag_r n)) as (w & w_advects & ->).
        assert (Hw : sobolev s w) by (apply (can_step _ dt _ is_near); auto; nra).
        split; [now apply (properties (S n))|]. intros W suitable.
        eapply Rle_trans; [apply (step h _ _ dt W (uh n)); auto; nra|].
        rewrite Rmult_plus_distr_l, Rplus_comm, exp_plus, Rmult_assoc.
        apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | now apply IH]. }
    intros n inside run. specialize (growth n inside run).
    destruct (can_step _ dt _ (stays_near n _ inside growth) Hdt ltac:(nra)) as [solvable regular].
    split; [apply growth | auto].
  Qed.

  (** ** The two weights *)

  Lemma both_bounds C h dt e :
    (s <= q)%nat -> 1 <= C -> 0 < h -> 0 < dt -> h ^ (2 * s) <= K * dt ->
    (forall W, suits h dt W -> energy s W e <= C * source h dt W) ->
    obeys_abstract_bounds s q h dt C e.
  Proof.
    intros Hq HC Hh Hdt fine bound. pose proof (sqrt_lt_R0 dt Hdt) as root_positive.
    assert (fractions : forall k d, 0 < d -> 0 <= h ^ k / d)
      by auto using Rlt_le, Rdiv_lt_0_compat, pow_lt.
    split.
    - apply Rle_trans with (C * (dt + h ^ (q - s) / sqrt dt));
        [|generalize (fractions q dt Hdt); nra].
      apply root_of_bound; auto using Rlt_le.
      replace (dt ^ 2 + (h ^ (q - s) / sqrt dt) ^ 2) with (source h dt 1).
      + rewrite <- (Rmult_1_l (seminorm s e ^ 2)). apply bound. unfold suits. lra.
      + unfold source. rewrite <- (pow2_sqrt dt) at 2 by lra. field. lra.
    - apply root_of_bound; auto using Rlt_le.
      replace (dt ^ 2 + (h ^ q / dt) ^ 2) with (source h dt (h ^ (2 * s) / dt)).
      + apply bound. split; [split; [auto | now apply Rle_div_l]|].
        replace (K * dt * (h ^ (2 * s) / dt)) with (K * h ^ (2 * s)) by (field; lra).
        generalize (pow_lt h (2 * s) Hh). nra.
      + unfold source. rewrite Nat.mul_comm, pow_mult.
        replace (h ^ q) with (h ^ (q - s) * h ^ s) by (rewrite <- pow_add; f_equal; lia). field.
        lra.
  Qed.
End Weights.

Theorem convergence_for_any_operator : abstract_convergence.
Proof.
  intros s q C_s C_q f nu T u C_mesh eps orders HC_s _ Hf Hnu HT Hu HC_mesh Heps.
  destruct s as [|[|m]]; [lia ..|]. set (K := 1 + C_mesh). assert (HK : 1 <= K) by (unfold K; lra).
  destruct (runs_behave m q C_s C_q K f nu T u) as (C & HC & behaviour); auto.
  destruct (short_steps_exist (2 * C) (2 * C * C_mesh) eps) as (dt0 & Hdt0 & limits); [nra ..|].
  exists C, 1, dt0. split; [lra | split; [exact Hdt0|]].
  intros I_h h steps dt properties duration [Hh _] below fine finer runs.
  pose proof (step_is_positive _ _ _ duration HT) as Hdt.
  destruct (limits dt (conj Hdt below)) as [short shorter].
  assert (fine_for_K : h ^ (2 * S (S m)) <= K * dt) by (unfold K; lra).
  assert (small : C * source m q h dt 1 <= 1).
  { rewrite Rpower_plus, Rpower_1, Nat.mul_comm, pow_mult in finer by exact Hdt.
    assert (1 * (h ^ (q - S (S m))) ^ 2 / dt <= C_mesh * Rpower dt eps) by (apply Rle_div_l; lra).
    assert (dt ^ 2 <= dt) by (assert (dt <= 1) by nra; nra). unfold source. nra. }
  assert (all : forall uh n, (n <= steps)%nat -> runs n uh ->
    behaves m q K f nu u C h dt (INR n * dt) (uh n)).
  { intros uh n Hn%le_INR. apply behaviour; auto; [lra | unfold suits; lra | nra]. }
  split.
  - enough (up_to : forall n, (n <= steps)%nat -> exists uh, runs n uh) by auto.
    induction n as [|n IH]; intros Hn.
    + exists (fun _ => I_h 0%nat (u 0)). now split.
    + destruct IH as [uh run]; [lia|].
      destruct (all uh n ltac:(lia) run) as (_ & [w w_advects] & _).
      eexists. exact (run_extended _ _ _ _ _ n uh w run w_advects).
  - intros uh n Hn run. destruct (all uh n Hn run) as (member & _ & regular & bound).
    split; [exact member | split; [exact regular|]].
    apply (both_bounds m q K); auto. lia.
Qed.
