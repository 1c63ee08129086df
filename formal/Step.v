(** * One step of S^A S^V, near the solution: (3.22) to (3.36)

    Let [uh] be within 1 of the solution at time [t]. Then the step can be taken, and before
    interpolation the energy of the error has grown by a factor 1 + C dt, and by C dt^3. *)

From SL Require Export Energy Advection Consistency.

(** ** Inequalities between numbers *)

(** The new error stands on both sides, with the small factor [c] on the right: (3.36). *)
Lemma absorb c dt e0 es d0 ds :
  0 <= c <= 1 / 4 -> 0 <= dt -> 0 <= e0 -> 0 <= es -> 0 <= d0 -> 0 <= ds ->
  d0 <= e0 + c * (e0 + e0 + (d0 + d0) + dt) -> ds <= es + c * (e0 + es + (d0 + ds) + dt) ->
  d0 <= e0 + 8 * c * (e0 + dt) /\ ds <= es + 8 * c * (e0 + es + dt).
Proof.
  intros Hc Hdt He0 Hes Hd0 Hds low high.
  assert (d0 <= 3 * e0 + dt / 2) by nra.
  assert (ds <= 2 * e0 + 2 * es + dt) by nra.
  split; nra.
Qed.

Lemma square_of_growth c x y z :
  0 <= c <= 1 -> 0 <= x -> x <= y + c * z -> x ^ 2 <= y ^ 2 + c * (y ^ 2 + 2 * z ^ 2).
Proof.
  intros Hc Hx below. eapply Rle_trans; [apply pow_incr; split; eassumption|].
  assert (0 <= c * (y - z) ^ 2) by (apply Rmult_le_pos; [lra | apply pow2_ge_0]).
  assert (0 <= c * (1 - c) * z ^ 2) by (apply Rmult_le_pos; [nra | apply pow2_ge_0]).
  lra.
Qed.

Lemma energy_of_growth s W K c dt e d :
  0 <= c <= 1 -> 0 <= W <= K ->
  L2 d <= L2 e + c * (L2 e + dt) -> seminorm s d <= seminorm s e + c * (L2 e + seminorm s e + dt) ->
  energy s W d <= energy s W e + c * (7 + 6 * K) * (energy s W e + dt ^ 2).
Proof.
  intros Hc HW low%square_of_growth high%square_of_growth; auto using L2_nonneg, seminorm_nonneg.
  unfold energy. set (e0 := L2 e) in *. set (es := seminorm s e) in *.
  assert (total : e0 ^ 2 + 2 * (e0 + dt) ^ 2 + W * (es ^ 2 + 2 * (e0 + es + dt) ^ 2) <=
    (7 + 6 * K) * (e0 ^ 2 + W * es ^ 2 + dt ^ 2)).
  { pose proof (pow2_ge_0 e0). pose proof (pow2_ge_0 dt). pose proof (pow2_ge_0 (e0 - dt)).
    assert (0 <= W * ((e0 - es) ^ 2 + (es - dt) ^ 2 + (e0 - dt) ^ 2)).
    { generalize (pow2_ge_0 (e0 - es)) (pow2_ge_0 (es - dt)). intros. apply Rmult_le_pos; lra. }
    assert (0 <= (K - W) * (e0 ^ 2 + dt ^ 2)) by (apply Rmult_le_pos; lra).
    assert (0 <= K * (W * es ^ 2)) by (repeat apply Rmult_le_pos; lra || apply seminorm_nonneg).
    lra. }
  apply (Rmult_le_compat_l c) in total; [|lra]. apply (Rmult_le_compat_l W) in high; lra.
Qed.

(** ** Balls *)

Definition in_ball (s : nat) (B : R) (v : R -> R) := sobolev s v /\ L2 v + seminorm s v <= B.

Lemma ball_bounds_values m B v :
  in_ball (S (S m)) B v -> forall x, Rabs (v x) <= 2 * B /\ Rabs (Derive v x) <= 2 * B.
Proof.
  intros [Hv radius] x.
  assert (low : sobolev 2 v) by (apply (sobolev_le 2 (S (S m))); [lia | exact Hv]).
  generalize (embedding v x (sobolev_le 1 2 v ltac:(lia) low))
    (embedding (Derive v) x (sobolev_Derive 1 v low))
    (seminorm_le_ends 1 (S (S m)) v ltac:(lia) Hv) (seminorm_le_ends 2 (S (S m)) v ltac:(lia) Hv)
    (seminorm_nonneg (S (S m)) v).
  change (L2 (Derive v)) with (seminorm 1 v). rewrite <- seminorm_succ. lra.
Qed.

Lemma ball_bounded {case} s B (v : case -> R -> R) :
  0 < B -> (forall i, in_ball s B (v i)) -> bounded s v.
Proof.
  intros positive inside. apply (O_weaken B (fun _ => B)); [| exact positive | intro; lra].
  apply O_by_ends; apply inside.
Qed.

Lemma averaged_in_ball s B nu dt v : in_ball s B v -> in_ball s B (averaged nu dt v).
Proof.
  intros [Hv radius]. split; [now apply sobolev_averaged|].
  generalize (averaging_does_not_expand s nu dt v Hv)
    (averaging_does_not_expand 0 nu dt v (sobolev_le 0 s v (Nat.le_0_l s) Hv)).
  change (seminorm 0 ?g) with (L2 g). lra.
Qed.

Section NearTheSolution.
  Variables (m : nat) (f : R -> R) (nu T : R) (u : R -> R -> R).
  Hypothesis f_smooth : smooth f.
  Hypothesis nu_nonneg : 0 <= nu.
  Hypothesis u_solves : solves f nu T u.

  Let s := S (S m).

  Definition error (t : R) (uh : R -> R) (x : R) := u t x - uh x.

  Definition near_solution (t : R) (uh : R -> R) :=
    0 <= t <= T /\ sobolev s uh /\ energy s 1 (error t uh) <= 1.

  Lemma solution_bounded k :
    exists B, 0 < B /\ forall t, 0 <= t <= T ->
    sobolev k (u t) /\ forall j, (j <= k)%nat -> seminorm j (u t) <= B.
  Proof.
    destruct (solution_tame f nu T u u_solves (@proj1_sig _ (fun t => 0 <= t <= T))
      (@proj2_sig _ _) k) as (B & positive & bound).
    exists B. rewrite Rmult_1_r in bound. split; [exact positive|].
    intros t inside. exact (bound (exist _ t inside)).
  Qed.

  Lemma near_solution_in_ball :
    exists B, 0 < B /\ forall t uh, near_solution t uh -> in_ball s B uh.
  Proof.
    destruct (solution_bounded s) as (B & positive & bound). exists (2 * B + 2). split; [lra|].
    intros t uh (inside & member & close). split; [exact member|].
    destruct (bound t inside) as [Hu norms].
    assert (triangle : forall j, (j <= s)%nat -> seminorm j uh <= B + seminorm j (error t uh)).
    { intros j Hj. rewrite (seminorm_ext j uh (fun x => u t x - error t uh x))
        by (intro; unfold error; ring).
      eapply Rle_trans; [|apply Rplus_le_compat_r, (norms j Hj)].
      apply seminorm_difference; apply (sobolev_le j s); auto. now apply sobolev_difference. }
    generalize (triangle 0%nat (Nat.le_0_l s)) (triangle s (le_n s)).
    change (seminorm 0 ?g) with (L2 g). unfold energy in close.
    generalize (pow2_ge_0 (L2 (error t uh) - 1)) (pow2_ge_0 (seminorm s (error t uh) - 1)). lra.
  Qed.

  (** ** The step can be taken *)

  (** One limit on the step serves near the solution at all times: (3.30). *)
  Lemma advection_near_solution :
    exists C, 1 <= C /\
    (forall t dt uh, near_solution t uh -> exists w, advects f dt (averaged nu dt uh) w) /\
    forall case (t dt : case -> R) uh w,
      (forall i, near_solution (t i) (uh i)) -> (forall i, 0 < dt i /\ C * dt i <= 1) ->
      (forall i, advects f (dt i) (averaged nu (dt i) (uh i)) (w i)) ->
      bounded s w /\ feet_in_order dt (fun i x => f (w i x)).
  Proof.
    destruct near_solution_in_ball as (B & B_positive & ball).
    destruct (continuous_bounded (Derive f) (2 * B)) as (L & L_positive & f_slope).
    { now apply smooth_continuous, smooth_Derive. }
    assert (0 < L * B) by nra. exists (1 + 6 * (L * B)). split; [lra | split].
    - intros t dt uh inside%ball%(averaged_in_ball s B nu dt).
      apply advected_exists with (2 * B); [exact f_smooth | | apply (ball_bounds_values m), inside].
      apply (sobolev_differentiable m), inside.
    - intros case t dt uh w near short w_advects. set (v := fun i => averaged nu (dt i) (uh i)).
      assert (inside : forall i, in_ball s B (v i))
        by (intro i; apply averaged_in_ball, (ball (t i)), near).
      pose proof (ball_bounded s B v B_positive inside) as v_bounded.
      pose proof (fun i x => proj1 (ball_bounds_values m B _ (inside i) x)) as v_range.
      pose proof (fun i x => proj2 (ball_bounds_values m B _ (inside i) x)) as v_slope.
      assert (dt_short : forall i, 0 < dt i <= 1) by (intro i; generalize (short i); nra).
      assert (gentle : forall i, dt i * L * (2 * B) <= 1 / 3)
        by (intro i; generalize (short i); lra).
      split.
      + apply (advected_bounded f m dt v w (2 * B) (2 * B) L); auto; lra.
      + apply (advected_feet_in_order f m dt v w (2 * B) (2 * B) L); auto; lra.
  Qed.

  Theorem step_can_be_taken :
    exists C, 1 <= C /\ forall t dt uh, near_solution t uh -> 0 < dt -> C * dt <= 1 ->
    (exists w, advects f dt (averaged nu dt uh) w) /\
    (forall w, advects f dt (averaged nu dt uh) w -> sobolev s w).
  Proof.
    destruct advection_near_solution as (C & large & solvable & regular).
    exists C. split; [exact large|]. intros t dt uh near positive short.
    split; [now apply (solvable t)|]. intros w w_advects.
    destruct (regular unit (fun _ => t) (fun _ => dt) (fun _ => uh) (fun _ => w)) as [Hw _]; auto.
    exact (O_sobolev Hw tt).
  Qed.

  (** ** The error of the step *)

  Section Families.
    Context {case : Type}.
    Variables (t dt : case -> R) (uh w : case -> R -> R).
    Hypothesis dt_short : forall i, 0 < dt i <= 1.
    Hypothesis t_inside : forall i, 0 <= t i /\ t i + dt i <= T.
    Hypothesis uh_in_class : forall i, sobolev s (uh i).
    Hypothesis w_advects : forall i, advects f (dt i) (averaged nu (dt i) (uh i)) (w i).
    Hypothesis w_bounded : bounded s w.
    Hypothesis in_order : feet_in_order dt (fun i x => f (w i x)).

    Let old i := error (t i) (uh i).
    Let new i := error (t i + dt i) (w i).

    (** The new error is eta + theta + dt tau, by (3.22). The first is the old error along the
        feet, and the second is dt times as large as the new error. *)
    Lemma error_growth k :
      (k <= s)%nat -> exists C, 0 < C /\ forall i,
      seminorm k (new i) <= seminorm k (old i) + C * dt i *
        (L2 (old i) + seminorm k (old i) + (L2 (new i) + seminorm k (new i)) + dt i).
    Proof.
      intros Hk.
      set (r :=
        fun i => L2 (old i) + seminorm k (old i) + (L2 (new i) + seminorm k (new i)) + dt i).
      assert (parts : forall i, L2 (old i) + seminorm k (old i) <= r i /\
        L2 (new i) + seminorm k (new i) <= r i /\ dt i <= r i).
      { intro i. generalize (L2_nonneg (old i)) (seminorm_nonneg k (old i))
          (L2_nonneg (new i)) (seminorm_nonneg k (new i)) (dt_short i). unfold r. lra. }
      assert (before : tame (fun i => u (t i))).
      { apply (solution_tame f nu T u u_solves). intro i. generalize (dt_short i) (t_inside i).
        lra. }
      assert (after : tame (fun i => u (t i + dt i))).
      { apply (solution_tame f nu T u u_solves). intro i. generalize (dt_short i) (t_inside i).
        lra. }
      assert (old_size : is_O k r old).
      { apply O_by_ends; [intro i | apply parts].
        apply sobolev_difference; [apply (O_sobolev (before k)) | now apply (sobolev_le k s)]. }
      assert (new_size : is_O k r new).
      { apply O_by_ends; [|apply parts].
        exact (O_sobolev (O_difference _ _ _ _ (after k) (O_lower k w_bounded Hk))). }
      pose proof (smooth_composition_bounded f _ _ f_smooth (after s)) as exact_speed.
      pose proof (smooth_composition_bounded f _ _ f_smooth w_bounded) as speed.
      pose proof (O_averaged k nu dt r old old_size) as averaged_size.
      pose proof (O_along_feet dt dt_short _ _ speed in_order k r _ Hk averaged_size) as eta.
      pose proof (O_moving_feet dt dt_short m _ _ exact_speed speed in_order k r _ Hk
        (fun j => O_averaged j nu dt _ _ (before j))
        (smooth_difference m _ _ (after s) w_bounded k f r Hk f_smooth new_size)) as theta.
      assert (tau : is_O k (fun i => dt i * r i) (fun i => defect f nu u (t i) (dt i))).
      { apply (O_slower _ (defect_is_second_order dt dt_short f nu T u u_solves t t_inside
          f_smooth nu_nonneg k)).
        intro i. apply Rmult_le_compat_l; [apply Rlt_le, dt_short | apply parts]. }
      destruct (O_sum _ _ _ _ theta tau) as (A & ? & rest).
      destruct (seminorm_growth_along_feet dt dt_short _ _ speed in_order k r _ Hk averaged_size)
        as (B & ? & eta_growth).
      exists (A + B). split; [lra|]. intro i. fold (r i). destruct (rest i) as [member norms].
      pose proof (seminorm_triangle k _ _ (O_sobolev eta i) member) as triangle.
      rewrite (seminorm_ext k _ (new i)) in triangle.
      - generalize (eta_growth i) (norms k (le_n k))
          (averaging_does_not_expand k nu (dt i) _ (O_sobolev old_size i)).
        cbv beta in triangle |- *. lra.
      - intro x. unfold new, error. rewrite (w_advects i x).
        unfold old, error, defect, averaged, foot. field.
    Qed.
  End Families.

  (** A step from near the solution, with [C * dt <= 1]. *)
  Record short_step (C : R) := {
    time : R; duration : R; start : R -> R; finish : R -> R;
    starts_near : near_solution time start;
    is_short : 0 < duration /\ C * duration <= 1;
    ends_in_time : time + duration <= T;
    finish_advects : advects f duration (averaged nu duration start) finish
  }.

  Theorem step_is_stable K :
    0 <= K -> exists C, 1 <= C /\ forall t dt uh w W,
    near_solution t uh -> 0 < dt -> C * dt <= 1 -> t + dt <= T ->
    advects f dt (averaged nu dt uh) w -> 0 <= W <= K ->
    energy s W (error (t + dt) w) <=
    energy s W (error t uh) + C * dt * (energy s W (error t uh) + dt ^ 2).
  Proof.
    intros K_nonneg. destruct advection_near_solution as (C & large & _ & regular).
    destruct (regular _ _ _ _ _ (starts_near C) (is_short C) (finish_advects C)) as [Hw in_order].
    assert (dt_short : forall i, 0 < duration C i <= 1)
      by (intro i; generalize (is_short C i); nra).
    pose proof (error_growth _ _ _ _ dt_short
      (fun i => conj (proj1 (proj1 (starts_near C i))) (ends_in_time C i))
      (fun i => proj1 (proj2 (starts_near C i))) (finish_advects C) Hw in_order) as growth.
    destruct (growth 0%nat (Nat.le_0_l s)) as (A & A_positive & low).
    destruct (growth s (le_n s)) as (B & B_positive & high).
    set (D := A + B + C). exists (8 * D * (7 + 6 * K)). split; [unfold D; nra|].
    intros t dt uh w W near positive short in_time w_advects weight.
    assert (sizes : 0 < A * dt /\ 0 < B * dt /\ 0 < C * dt) by nra.
    assert (small : 0 <= 8 * (D * dt) <= 1) by (unfold D in *; nra).
    assert (is_step : 0 < dt /\ C * dt <= 1) by (unfold D in small; lra).
    pose (i := Build_short_step C t dt uh w near is_step in_time w_advects).
    specialize (low i). specialize (high i). cbn [i time duration start finish] in low, high.
    change (seminorm 0 ?g) with (L2 g) in low.
    set (e := error t uh) in *. set (d := error (t + dt) w) in *.
    generalize (L2_nonneg e) (seminorm_nonneg s e) (L2_nonneg d) (seminorm_nonneg s d). intros.
    destruct (absorb (D * dt) dt (L2 e) (seminorm s e) (L2 d) (seminorm s d)) as [low' high'];
      try lra.
    - eapply Rle_trans; [exact low|]. apply Rplus_le_compat_l, Rmult_le_compat_r; unfold D; lra.
    - eapply Rle_trans; [exact high|]. apply Rplus_le_compat_l, Rmult_le_compat_r; unfold D; lra.
    - generalize (energy_of_growth s W K _ dt e d small weight low' high'). lra.
  Qed.
End NearTheSolution.
