(** * Consistency: (3.11) and (3.12)

    The truncation error (3.1) is O(dt) in every H^k. In place of the paper's splitting (3.2),
    three expansions are used: of [u] in time, of S^V, and of a function along the feet. The
    derivative of each remainder is a remainder of the same kind, so only values need Taylor's
    theorem, and the rest is induction on [k]. *)

From SL Require Export Compositions Averaging.

(** ** Taylor's theorem, as far as it is needed *)

Lemma grows_from_zero (g g' : R -> R) (M d : R) n :
  g 0 = 0 -> (forall y, is_derive g y (g' y)) -> 0 <= M -> 0 <= d ->
  (forall y, 0 <= y -> Rabs (g' y) <= M * y ^ n) -> Rabs (g d) <= M * d ^ S n.
Proof.
  intros start slope HM Hd bound.
  replace (g d) with (g d - g 0) by lra.
  replace (M * d ^ S n) with (M * d ^ n * Rabs (d - 0))
    by (rewrite Rabs_pos_eq by lra; simpl; ring).
  apply increment_le with g'. rewrite Rmin_left, Rmax_right by lra.
  intros y Hy. split; [apply slope|]. eapply Rle_trans; [now apply bound|].
  now apply Rmult_le_compat_l, pow_incr.
Qed.

Lemma taylor_first_order (g g' g'' : R -> R) (M a b : R) :
  (forall x, Rmin a b <= x <= Rmax a b ->
    is_derive g x (g' x) /\ is_derive g' x (g'' x) /\ Rabs (g'' x) <= M) ->
  Rabs (g b - g a - (b - a) * g' a) <= M * (b - a) ^ 2.
Proof.
  intros Hg.
  replace (g b - g a - (b - a) * g' a) with (g b - b * g' a - (g a - a * g' a)) by ring.
  replace (M * (b - a) ^ 2) with (M * Rabs (b - a) * Rabs (b - a)) by (rewrite <- pow2_abs; ring).
  apply (increment_le (fun x => g x - x * g' a) (fun x => g' x - g' a)). intros x between.
  destruct (Hg x between) as (slope & _ & curvature). split.
  - apply derive_difference; [exact slope | auto_derive; auto; ring].
  - apply Rle_trans with (M * Rabs (x - a)).
    + apply increment_le with g''. intros y inside. apply Hg.
      revert between inside. unfold Rmin, Rmax. destruct (Rle_dec a b), (Rle_dec a x); lra.
    + apply Rmult_le_compat_l; [generalize (Rabs_pos (g'' x)); lra|].
      revert between. unfold Rmin, Rmax. destruct (Rle_dec a b); split_Rabs; lra.
Qed.

(** The odd terms cancel. *)
Lemma taylor_central (g : nat -> R -> R) (M x d : R) :
  (forall j y, is_derive (g j) y (g (S j) y)) -> (forall y, Rabs (g 4%nat y) <= M) -> 0 <= d ->
  Rabs (g 0%nat (x - d) + g 0%nat (x + d) - 2 * g 0%nat x - d ^ 2 * g 2%nat x) <= 2 * M * d ^ 4.
Proof.
  intros tower bound.
  assert (HM : 0 <= 2 * M) by (generalize (bound 0) (Rabs_pos (g 4%nat 0)); lra).
  assert (derivable : forall j y, ex_derive (g j) y) by (intros; eexists; apply tower).
  assert (next : forall j y, Derive (fun z => g j z) y = g (S j) y).
  { intros. now apply is_derive_unique, tower. }
  pose (r0 d := g 0%nat (x - d) + g 0%nat (x + d) - 2 * g 0%nat x - d ^ 2 * g 2%nat x).
  pose (r1 d := g 1%nat (x + d) - g 1%nat (x - d) - 2 * d * g 2%nat x).
  pose (r2 d := g 2%nat (x + d) + g 2%nat (x - d) - 2 * g 2%nat x).
  pose (r3 d := g 3%nat (x + d) - g 3%nat (x - d)).
  pose (r4 d := g 4%nat (x + d) + g 4%nat (x - d)).
  assert (at_zero : r0 0 = 0 /\ r1 0 = 0 /\ r2 0 = 0 /\ r3 0 = 0).
  { unfold r0, r1, r2, r3. rewrite Rplus_0_r, Rminus_0_r. lra. }
  assert (slopes : forall y, is_derive r0 y (r1 y) /\ is_derive r1 y (r2 y) /\
    is_derive r2 y (r3 y) /\ is_derive r3 y (r4 y)).
  { intro y. unfold r0, r1, r2, r3, r4.
    split; [|split; [|split]]; auto_derive; auto; rewrite !next; unfold Rminus; ring. }
  intros Hd. apply (grows_from_zero r0 r1); [tauto | apply slopes | exact HM | exact Hd |].
  intros d1 H1. apply (grows_from_zero r1 r2); [tauto | apply slopes | exact HM | exact H1 |].
  intros d2 H2. apply (grows_from_zero r2 r3); [tauto | apply slopes | exact HM | exact H2 |].
  intros d3 H3. apply (grows_from_zero r3 r4); [tauto | apply slopes | exact HM | exact H3 |].
  intros y _. generalize (Rabs_triang (g 4%nat (x + y)) (g 4%nat (x - y))).
  generalize (bound (x + y)) (bound (x - y)). unfold r4. lra.
Qed.

Section Expansions.
  Context {case : Type}.
  Variable dt : case -> R.
  Hypothesis dt_short : forall i, 0 < dt i <= 1.

  Let dt2 i := dt i * dt i.

  (** A family is estimated in every H^k if the values of all its derivatives are. *)
  Lemma O_by_tower r (g : nat -> case -> R -> R) :
    (forall j i x, is_derive (g j i) x (g (S j) i x)) -> (forall j i, periodic (g j i)) ->
    (forall j, values_O r (g j)) -> forall k j, is_O k r (g j).
  Proof.
    intros tower period values.
    assert (continuity : forall j i, continuous_everywhere (g j i)).
    { intros j i. apply differentiable_continuous. intro x. eexists. apply tower. }
    induction k as [|k IH]; intro j; [now apply O_by_values|].
    apply O_by_derivative with (g (S j)); auto using O_by_values.
    intro i. apply ae_always, tower.
  Qed.

  Lemma tame_Derive_n (v : case -> R -> R) j : tame v -> tame (fun i => Derive_n (v i) j).
  Proof. intros Hv. induction j as [|j IH]; [exact Hv | exact (tame_Derive IH)]. Qed.

  Lemma O_step_times_tame k (v : case -> R -> R) : tame v -> is_O k dt (fun i x => dt i * v i x).
  Proof. intros Hv. apply (O_slower _ (O_times_step dt dt_short _ _ _ (Hv k))). intro. lra. Qed.

  (** A remainder of order two, with its first term put back, is of order one. *)
  Lemma O_first_order k (g v : case -> R -> R) :
    is_O k dt2 (fun i x => g i x - dt i * v i x) -> tame v -> is_O k dt g.
  Proof.
    intros remainder%(O_forget_step dt dt_short) Hv.
    apply (O_ext _ (O_sum _ _ _ _ remainder (O_step_times_tame k v Hv))). intros. ring.
  Qed.

  (** ** S^V v = v + nu dt v'' + O(dt^2) *)

  Theorem expansion_of_averaging nu v k :
    0 <= nu -> tame v ->
    is_O k dt2 (fun i x => averaged nu (dt i) (v i) x - v i x - dt i * (nu * Derive_n (v i) 2 x)).
  Proof.
    intros Hnu Hv. set (D := fun i j => Derive_n (v i) j).
    assert (tower : forall i j y, is_derive (D i j) y (D i (S j) y)).
    { intros i j y. apply Derive_correct, (tame_differentiable (tame_Derive_n v j Hv)). }
    apply (O_by_tower dt2 (fun j i x =>
      averaged nu (dt i) (D i j) x - D i j x - dt i * (nu * D i (S (S j)) x))) with (j := 0%nat).
    - intros j i x. unfold averaged. auto_derive; [repeat split; eexists; apply tower|].
      rewrite !(is_derive_unique _ _ _ (tower i _ _)). unfold Rminus. field.
    - intros j i x. pose proof (fun j => tame_Derive_n v j Hv 0%nat) as member. unfold D.
      now rewrite (O_periodic (O_averaged 0 nu dt _ _ (member j))), !(O_periodic (member _)).
    - intro j. destruct (tame_values (tame_Derive_n v (4 + j) Hv)) as (M & positive & bound).
      exists (4 * M * nu ^ 2 + 1). split; [generalize (pow2_ge_0 nu); nra|]. intros i x.
      pose proof (dt_short i) as short. unfold averaged. set (d := sqrt (2 * nu * dt i)).
      assert (squared : d ^ 2 = 2 * nu * dt i) by (apply pow2_sqrt; nra).
      generalize (taylor_central (fun l => D i (l + j)%nat) M x d (fun l => tower i _) (bound i)
        (sqrt_pos _)).
      replace (d ^ 4) with ((d ^ 2) ^ 2) by ring. rewrite squared, !Rabs_le_between.
      cbn [Nat.add]. unfold dt2. nra.
  Qed.

  (** ** v(x - dt a) = v - dt a v' + O(dt^2) *)

  Theorem expansion_along_feet a v k :
    tame a -> tame v ->
    is_O k dt2 (fun i x => v i (foot (dt i) (a i) x) - v i x - dt i * (- a i x * Derive (v i) x)).
  Proof.
    intros Ha.
    pose (remainder v i x := v i (foot (dt i) (a i) x) - v i x - dt i * (- a i x * Derive (v i) x)).
    assert (derivative : forall v, tame v -> forall i x, is_derive (remainder v i) x
      (remainder (fun i => Derive (v i)) i x -
       dt i * (Derive (a i) x * (Derive (v i) (foot (dt i) (a i) x) - Derive (v i) x)))).
    { intros g Hg i x. unfold remainder, foot.
      pose proof (tame_differentiable Ha i). pose proof (tame_differentiable Hg i).
      pose proof (tame_differentiable (tame_Derive Hg) i).
      auto_derive; [auto 6 | unfold Rminus; change (fun y => ?h y) with h; ring]. }
    assert (continuity : forall v, tame v -> forall i, continuous_everywhere (remainder v i)).
    { intros g Hg i. apply differentiable_continuous. intro x. eexists. now apply derivative. }
    assert (base : forall v, tame v -> is_O 0 dt2 (remainder v)).
    { intros g Hg. apply O_by_values; [| now apply continuity |].
      - intros i x. unfold remainder.
        rewrite (periodic_along_feet _ _ _ (O_periodic (Ha 0%nat) i) (O_periodic (Hg 0%nat) i)).
        now rewrite (O_periodic (Ha 0%nat)), (O_periodic (Hg 0%nat)),
          (O_periodic (tame_Derive Hg 0%nat)).
      - destruct (tame_values Ha) as (A & ? & speed).
        destruct (tame_values (tame_Derive (tame_Derive Hg))) as (M & ? & curvature).
        exists (M * A ^ 2). split; [apply Rmult_lt_0_compat; nra|]. intros i x.
        set (y := foot (dt i) (a i) x).
        replace (remainder g i x) with (g i y - g i x - (y - x) * Derive (g i) x)
          by (unfold remainder, y, foot; ring).
        eapply Rle_trans; [apply (taylor_first_order _ _ (Derive (Derive (g i))) M)|].
        + intros z _. split; [|split]; [apply Derive_correct .. | apply curvature].
          * apply (tame_differentiable Hg).
          * apply (tame_differentiable (tame_Derive Hg)).
        + replace ((y - x) ^ 2) with (a i x ^ 2 * dt2 i) by (unfold y, foot, dt2; ring).
          rewrite Rmult_assoc. apply Rmult_le_compat_l; [lra|].
          apply Rmult_le_compat_r; [apply Rle_0_sqr | apply pow_maj_Rabs, speed]. }
    revert v. induction k as [|k IH]; intros v Hv; [now apply base|].
    apply (O_by_derivative _ _ _ _ (base v Hv) (continuity v Hv)
      (fun i => ae_always _ (derivative v Hv i))).
    pose proof (IH _ (tame_Derive Hv)) as next. apply O_difference; [exact next|].
    apply (O_times_step dt dt_short), O_times_tame; [now apply tame_Derive|].
    apply (O_first_order _ _ _ next). intro j.
    apply O_times_tame; [|apply (tame_Derive (tame_Derive Hv))].
    intro l. apply (O_ext _ (O_multiple l (-1) _ _ (Ha l))). intros. ring.
  Qed.

  (** ** The solution, at times [t i] and one step later *)

  Variables (f : R -> R) (nu T : R) (u : R -> R -> R).
  Hypothesis u_solves : solves f nu T u.

  Lemma solution_tame (t : case -> R) : (forall i, 0 <= t i <= T) -> tame (fun i => u (t i)).
  Proof.
    intros inside k. destruct u_solves as (D & bound & HD).
    apply (O_ext (fun i => D 0%nat 0%nat (t i))); [|intros; now apply HD].
    apply (O_by_tower _ (fun j i => D 0%nat j (t i))).
    - intros j i x. now apply HD.
    - intros j i x. now apply HD.
    - intro j. exists (Rmax 1 (bound 0%nat j)).
      split; [generalize (Rmax_l 1 (bound 0%nat j)); lra|].
      intros i x. rewrite Rmult_1_r. eapply Rle_trans; [now apply HD | apply Rmax_r].
  Qed.

  Variable t : case -> R.
  Hypothesis t_inside : forall i, 0 <= t i /\ t i + dt i <= T.

  Lemma step_inside i t' : t i <= t' <= t i + dt i -> 0 <= t' <= T.
  Proof. generalize (t_inside i). lra. Qed.

  (** u(t + dt) = u + dt u_t + O(dt^2), with u_t from the equation. *)
  Theorem expansion_in_time k :
    is_O k dt2 (fun i x => u (t i + dt i) x - u (t i) x -
      dt i * (nu * Derive_n (u (t i)) 2 x - f (u (t i) x) * Derive (u (t i)) x)).
  Proof.
    destruct u_solves as (D & bound & HD).
    assert (before : forall i, 0 <= t i <= T)
      by (intro i; generalize (dt_short i) (t_inside i); lra).
    assert (after : forall i, 0 <= t i + dt i <= T)
      by (intro i; generalize (dt_short i) (t_inside i); lra).
    assert (in_space : forall i j x, Derive_n (u (t i)) j x = D 0%nat j (t i) x).
    { intros i j. induction j as [|j IH]; intro x; [symmetry; now apply HD|].
      simpl. rewrite (Derive_ext _ _ _ IH). now apply is_derive_unique, HD. }
    pose (remainder j i x :=
      D 0%nat j (t i + dt i) x - D 0%nat j (t i) x - dt i * D 1%nat j (t i) x).
    apply (O_ext (remainder 0%nat)); [apply O_by_tower|].
    - intros j i x. repeat apply derive_difference; try apply is_derive_scal; now apply HD.
    - intros j i x. unfold remainder. do 2 f_equal; now apply HD.
    - intro j. exists (Rmax 1 (bound 2%nat j)).
      split; [generalize (Rmax_l 1 (bound 2%nat j)); lra|].
      intros i x. generalize (taylor_first_order (fun t => D 0%nat j t x) (fun t => D 1%nat j t x)
        (fun t => D 2%nat j t x) (Rmax 1 (bound 2%nat j)) (t i) (t i + dt i)).
      replace (t i + dt i - t i) with (dt i) by ring.
      replace (dt i ^ 2) with (dt2 i) by (unfold dt2; ring).
      intros taylor. apply taylor. pose proof (dt_short i).
      rewrite Rmin_left, (Rmax_right (t i)) by lra. intros t' inside%step_inside.
      split; [|split]; [now apply HD .. |]. eapply Rle_trans; [now apply HD | apply Rmax_r].
    - intros i x. change (Derive (u (t i)) x) with (Derive_n (u (t i)) 1 x). rewrite !in_space.
      destruct (HD (t i) x (before i)) as (now & equation & _), (HD _ x (after i)) as (later & _).
      unfold remainder. rewrite now, later, <- equation. ring.
  Qed.

  (** ** The truncation error *)

  (** dt times the truncation error (3.1), for the step from time [t]. *)
  Definition defect (t dt x : R) :=
    u (t + dt) x - averaged nu dt (u t) (foot dt (fun y => f (u (t + dt) y)) x).

  Hypothesis f_smooth : smooth f.
  Hypothesis nu_nonneg : 0 <= nu.

  Theorem defect_is_second_order k : is_O k (fun i => dt i * dt i) (fun i => defect (t i) (dt i)).
  Proof.
    set (v := fun i => u (t i)). set (U := fun i => u (t i + dt i)).
    set (V := fun i => averaged nu (dt i) (v i)). set (a := fun i x => f (U i x)).
    assert (Hv : tame v)
      by (apply solution_tame; intro i; generalize (dt_short i) (t_inside i); lra).
    assert (HU : tame U)
      by (apply solution_tame; intro i; generalize (dt_short i) (t_inside i); lra).
    assert (HV : tame V) by (intro j; apply O_averaged, Hv).
    assert (Ha : tame a) by now apply smooth_composition_tame.
    assert (diffusion : tame (fun i x => nu * Derive_n (v i) 2 x)).
    { intro j. now apply O_multiple, tame_Derive_n. }
    assert (speed_change : is_O k dt (fun i x => a i x - f (v i x))).
    { apply (smooth_difference k U v (HU _) (Hv _)); [lia | exact f_smooth |].
      apply (O_first_order _ _ _ (expansion_in_time k)). intro j.
      apply O_difference; [apply diffusion|].
      apply O_times_tame; [now apply smooth_composition_tame | apply (tame_Derive Hv)]. }
    assert (slope_change : is_O k dt (fun i => Derive (fun x => V i x - v i x))).
    { apply O_Derive,
        (O_first_order _ _ _ (expansion_of_averaging nu v _ nu_nonneg Hv) diffusion). }
    pose proof (O_sum _ _ _ _ (O_times_tame k _ _ _ Ha slope_change)
      (O_times_tame k _ _ _ (tame_Derive Hv) speed_change)) as changes.
    pose proof (O_sum _ _ _ _ (expansion_of_averaging nu v k nu_nonneg Hv)
      (expansion_along_feet a V k Ha HV)) as remainders.
    apply (O_ext _ (O_sum _ _ _ _ (O_difference _ _ _ _ (expansion_in_time k) remainders)
      (O_times_step dt dt_short _ _ _ changes))).
    intros i x.
    rewrite (Derive_minus _ _ x (tame_differentiable HV i x) (tame_differentiable Hv i x)).
    unfold defect, V, a, U, v. ring.
  Qed.
End Expansions.

(** (3.11) and (3.12), for every order [k]. *)
Theorem truncation_error_is_first_order f nu T u k :
  smooth f -> 0 <= nu -> solves f nu T u ->
  exists C, forall t dt, 0 < dt <= 1 -> 0 <= t /\ t + dt <= T ->
  seminorm k (fun x => / dt * defect f nu u t dt x) <= C * dt.
Proof.
  intros f_smooth nu_nonneg u_solves.
  set (step := {p | 0 < snd p <= 1 /\ 0 <= fst p /\ fst p + snd p <= T}).
  destruct (defect_is_second_order (fun i : step => snd (proj1_sig i))
    (fun i => proj1 (proj2_sig i)) f nu T u u_solves (fun i => fst (proj1_sig i))
    (fun i => proj2 (proj2_sig i)) f_smooth nu_nonneg k) as (C & _ & bound).
  exists C. intros t dt short inside.
  destruct (bound (exist _ (t, dt) (conj short inside))) as [member norms]. simpl in member, norms.
  rewrite seminorm_scale, Rabs_pos_eq by (exact member || now apply Rlt_le, Rinv_0_lt_compat).
  rewrite Rmult_comm. apply Rle_div_l; [lra|]. rewrite Rmult_assoc. now apply norms.
Qed.
