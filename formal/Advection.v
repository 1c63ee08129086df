(** * S^A is well defined, and keeps a family bounded: Lemmas 2.1 and A.1

    For a short step, w = v(x - dt f(w)) has exactly one solution. It is as regular as [v], which
    the paper's Lemma 2.1 states and leaves to the appendix. Of Lemma A.1 the theorems need only
    that [w] stays in a ball, and not the factor 1 + C dt. *)

From SL Require Export Compositions.

(** ** Carathéodory's form of the derivative *)

Definition has_slope (v : R -> R) (x : R) (slope : R -> R) :=
  continuous slope x /\ forall y, v y - v x = slope y * (y - x).

Lemma derivable_has_slope v x :
  ex_derive v x -> exists slope, has_slope v x slope /\ slope x = Derive v x.
Proof.
  intros derivative%Derive_correct%is_derive_Reals.
  exists (fun y => if Req_EM_T y x then Derive v x else (v y - v x) / (y - x)). split; [split|].
  - apply continuity_pt_filterlim. intros eps positive.
    destruct (derivative eps positive) as [d near]. exists d. split; [apply cond_pos|].
    intros y [[_ apart] close]. simpl in *. unfold R_dist in *.
    destruct (Req_EM_T x x), (Req_EM_T y x); try congruence.
    replace y with (x + (y - x)) at 1 by ring. apply near; [lra | exact close].
  - intro y. destruct (Req_EM_T y x) as [-> | apart]; field. lra.
  - now destruct (Req_EM_T x x).
Qed.

Lemma slope_gives_derivative (v slope : R -> R) (x : R) :
  continuous slope x -> locally x (fun y => v y - v x = slope y * (y - x)) ->
  is_derive v x (slope x).
Proof.
  intros continuity increments. apply is_derive_Reals. intros eps positive.
  pose proof (proj1 (filterlim_locally _ _) continuity (mkposreal eps positive)) as close.
  destruct (filter_and _ _ close increments) as [d near]. exists d. intros h nonzero small.
  destruct (near (x + h)) as [slope_close ->].
  - change (Rabs (x + h - x) < d). now replace (x + h - x) with h by ring.
  - now replace (slope (x + h) * (x + h - x) / h) with (slope (x + h)) by now field.
Qed.

(** ** Lemma 2.1 *)

Section OneFunction.
  Variables (f v : R -> R) (dt M V L : R).
  Hypothesis f_smooth : smooth f.
  Hypothesis v_differentiable : differentiable v.
  Hypothesis v_range : forall x, Rabs (v x) <= M.
  Hypothesis v_slope : forall x, Rabs (Derive v x) <= V.
  Hypothesis f_slope : forall y, Rabs y <= M -> Rabs (Derive f y) <= L.
  Hypothesis dt_positive : 0 < dt.
  Hypothesis short_step : dt * L * V <= 1 / 3.

  Let V_nonneg : 0 <= V.
  Proof. generalize (v_slope 0) (Rabs_pos (Derive v 0)). lra. Qed.

  Theorem advected_exists : exists w, advects f dt v w.
  Proof.
    assert (root : forall x, {y | y = v (x - dt * f y)}).
    { intro x. set (G := fun y => y - v (x - dt * f y)).
      destruct (IVT_gen G (- M) M 0) as (y & _ & zero).
      - intro y. apply continuity_pt_filterlim. revert y.
        apply (continuous_difference (fun y => y)); [apply continuous_identity|].
        apply (continuous_composition v); [now apply differentiable_continuous|].
        apply smooth_continuous in f_smooth. auto with continuity.
      - generalize (v_range (x - dt * f (- M))) (v_range (x - dt * f M)).
        rewrite !Rabs_le_between. intros low high.
        split; [eapply Rle_trans; [apply Rmin_l|] | eapply Rle_trans; [|apply Rmax_r]]; unfold G;
          lra.
      - exists y. unfold G in zero. lra. }
    exists (fun x => proj1_sig (root x)). intro x. exact (proj2_sig (root x)).
  Qed.

  (** Uniqueness, periodicity and continuity all follow from this. *)
  Lemma roots_lipschitz x y a b :
    a = v (x - dt * f a) -> b = v (y - dt * f b) -> Rabs (b - a) <= 3 / 2 * V * Rabs (y - x).
  Proof.
    intros Ha Hb.
    assert (speeds : Rabs (f b - f a) <= L * Rabs (b - a)).
    { apply lipschitz_in_range with M; [now apply smooth_differentiable | exact f_slope | |].
      - rewrite Hb. apply v_range.
      - rewrite Ha. apply v_range. }
    assert (feet : Rabs (y - dt * f b - (x - dt * f a)) <= Rabs (y - x) + dt * (L * Rabs (b - a))).
    { replace (y - dt * f b - (x - dt * f a)) with (y - x + - dt * (f b - f a)) by ring.
      eapply Rle_trans; [apply Rabs_triang|].
      apply Rplus_le_compat_l, Rabs_mult_le; [|exact speeds].
      rewrite Rabs_Ropp, Rabs_pos_eq; lra. }
    pose proof
      (lipschitz_by_slope v V v_differentiable v_slope (x - dt * f a) (y - dt * f b)) as values.
    rewrite <- Ha, <- Hb in values. generalize (Rabs_pos (b - a)). nra.
  Qed.

  Lemma root_unique x a b : a = v (x - dt * f a) -> b = v (x - dt * f b) -> b = a.
  Proof.
    intros Ha Hb. generalize (roots_lipschitz x x a b Ha Hb).
    rewrite Rminus_eq_0, Rabs_R0, Rabs_le_between. lra.
  Qed.

  Variable w : R -> R.
  Hypothesis w_advects : advects f dt v w.

  Theorem advected_unique w' : advects f dt v w' -> forall x, w' x = w x.
  Proof. intros other x. now apply (root_unique x). Qed.

  Lemma advected_range x : Rabs (w x) <= M.
  Proof. rewrite w_advects. apply v_range. Qed.

  Lemma advected_periodic : periodic v -> periodic w.
  Proof.
    intros period x. apply (root_unique x); [apply w_advects|].
    rewrite (w_advects (x + 1)) at 1. rewrite <- (period (x - _)). f_equal. ring.
  Qed.

  (** The foot of [y + dt * f (v y)] is [y]. *)
  Lemma each_point_is_one_foot y : exists! x, foot dt (fun z => f (w z)) x = y.
  Proof.
    exists (y + dt * f (v y)). unfold foot. split.
    - rewrite (root_unique (y + dt * f (v y)) (v y) (w _));
        [ring | f_equal; ring | apply w_advects].
    - intros x <-. rewrite <- (w_advects x). ring.
  Qed.

  Lemma advected_continuous : continuous_everywhere w.
  Proof.
    intro x. apply continuity_pt_filterlim. intros eps positive.
    exists (eps / (2 * V + 1)). split; [apply Rdiv_lt_0_compat; lra|].
    intros y [_ close]. simpl in *. unfold R_dist in *. apply Rlt_div_r in close; [|lra].
    generalize (roots_lipschitz x y _ _ (w_advects x) (w_advects y)) (Rabs_pos (y - x)). nra.
  Qed.

  Let X := foot dt (fun x => f (w x)).

  (** (2.10). *)
  Definition gamma (x : R) := 1 + dt * (Derive f (w x) * Derive v (X x)).

  Lemma gamma_lower x : 2 / 3 <= gamma x.
  Proof.
    generalize (Rabs_mult_le _ _ _ _ (f_slope _ (advected_range x)) (v_slope (X x))).
    rewrite Rabs_le_between. unfold gamma. nra.
  Qed.

  (** (2.9): the increments of [w] solve a linear equation. *)
  Theorem advected_derivative x : is_derive w x (/ gamma x * Derive v (X x)).
  Proof.
    destruct (derivable_has_slope v (X x)) as (v_chord & [v_near v_increment] & v_limit); [auto|].
    destruct (derivable_has_slope f (w x)) as (f_chord & [f_near f_increment] & f_limit).
    { now apply smooth_differentiable. }
    set (g := fun y => 1 + dt * (f_chord (w y) * v_chord (X y))).
    assert (g_limit : g x = gamma x) by (unfold g; now rewrite v_limit, f_limit).
    assert (v_chord_near : continuous (fun y => v_chord (X y)) x).
    { apply continuous_comp; [|exact v_near]. apply foot_continuous, continuous_composition.
      - now apply smooth_continuous.
      - exact advected_continuous. }
    assert (g_near : continuous g x).
    { apply (continuous_plus (fun _ => 1)); [apply continuous_const|].
      apply (continuous_mult (fun _ => dt)); [apply continuous_const|].
      apply (continuous_mult (fun y => f_chord (w y))); [|exact v_chord_near].
      apply continuous_comp; [apply advected_continuous | exact f_near]. }
    assert (g_positive : 0 < g x) by (generalize (gamma_lower x); lra).
    rewrite <- g_limit, <- v_limit.
    apply (slope_gives_derivative w (fun y => / g y * v_chord (X y))).
    - apply (continuous_mult (fun y => / g y)); [|exact v_chord_near].
      apply continuous_Rinv_comp; [exact g_near | lra].
    - generalize (g_near _ (open_gt 0 (g x) g_positive)). unfold filtermap.
      apply filter_imp. intros y positive.
      assert (linear : g y * (w y - w x) = v_chord (X y) * (y - x)).
      { assert (values : w y - w x = v_chord (X y) * (X y - X x)).
        { rewrite <- v_increment. f_equal; apply w_advects. }
        replace (X y - X x) with (y - x - dt * (f (w y) - f (w x))) in values
          by (unfold X, foot; ring).
        rewrite f_increment in values. unfold g. lra. }
      rewrite Rmult_assoc, <- linear. field. lra.
  Qed.

  Lemma advected_differentiable : differentiable w.
  Proof. intro x. eexists. apply advected_derivative. Qed.

  Lemma gamma_inverse_le x : Rabs (/ gamma x) <= 3 / 2.
  Proof.
    pose proof (gamma_lower x). rewrite Rabs_pos_eq by (apply Rlt_le, Rinv_0_lt_compat; lra).
    replace (3 / 2) with (/ (2 / 3)) by field. apply Rinv_le_contravar; lra.
  Qed.

  (** (2.13). *)
  Theorem advected_slope x : Rabs (Derive w x) <= 3 / 2 * V.
  Proof.
    rewrite (is_derive_unique _ _ _ (advected_derivative x)).
    apply Rabs_mult_le; [apply gamma_inverse_le | apply v_slope].
  Qed.
End OneFunction.

(** ** Lemma A.1 *)

Section Families.
  Context {case : Type}.

  (** (1 / g)' = - g' / g^2. *)
  Lemma reciprocal_bounded m (g : case -> R -> R) :
    bounded (S m) g -> (forall i x, g i x <> 0) -> values_bounded (fun i x => / g i x) ->
    bounded (S m) (fun i x => / g i x).
  Proof.
    intros Hg nonzero values.
    assert (continuity : forall i, continuous_everywhere (fun x => / g i x)).
    { intros i x. apply continuous_Rinv_comp; [apply (O_continuous Hg) | apply nonzero]. }
    assert (base : bounded 0 (fun i x => / g i x)).
    { apply O_by_values; auto. intros i x. now rewrite (O_periodic Hg). }
    enough (all : forall k, (k <= S m)%nat -> bounded k (fun i x => / g i x)) by auto.
    induction k as [|k IH]; intros Hk; [exact base|].
    apply O_by_derivative with (fun i x => -1 * (/ g i x * (/ g i x * Derive (g i) x))); auto.
    - intro i. apply (ae_imp _ _ (O_ae_derivative Hg i)). intros x at_x.
      apply (derive_up_to_algebra _ _ _ _ (is_derive_inv _ _ _ at_x (nonzero i x))). now field.
    - apply O_multiple, (O_slower (fun _ => 1 * (1 * 1))); [|intro; lra].
      do 2 (apply O_product; [apply IH; lia | exact values |]).
      apply (O_lower k (O_Derive Hg)). lia.
  Qed.

  Variables (f : R -> R) (m : nat) (dt : case -> R) (v w : case -> R -> R) (M V L : R).
  Hypothesis f_smooth : smooth f.
  Hypothesis dt_short : forall i, 0 < dt i <= 1.
  Hypothesis v_bounded : bounded (S (S m)) v.
  Hypothesis M_positive : 0 < M.
  Hypothesis V_positive : 0 < V.
  Hypothesis L_positive : 0 < L.
  Hypothesis v_range : forall i x, Rabs (v i x) <= M.
  Hypothesis v_slope : forall i x, Rabs (Derive (v i) x) <= V.
  Hypothesis f_slope : forall y, Rabs y <= M -> Rabs (Derive f y) <= L.
  Hypothesis short_step : forall i, dt i * L * V <= 1 / 3.
  Hypothesis w_advects : forall i, advects f (dt i) (v i) (w i).

  (** Applies a result of Lemma 2.1 to one case. *)
  Local Ltac by_lemma_2_1 result i :=
    pose proof (O_differentiable v_bounded i); pose proof (proj1 (dt_short i));
    eapply result with (v := v i) (dt := dt i) (M := M) (V := V) (L := L); eauto.

  Lemma advected_feet_in_order : feet_in_order dt (fun i x => f (w i x)).
  Proof.
    exists (3 / 2 * V * L). split; [nra|]. intro i.
    assert (Hw : differentiable (w i)) by by_lemma_2_1 advected_differentiable i.
    pose proof (smooth_differentiable f f_smooth) as Hf. repeat split.
    - intro x. now apply (ex_derive_comp f).
    - intro x. rewrite Derive_comp by auto. apply Rabs_mult_le.
      + by_lemma_2_1 advected_slope i.
      + apply f_slope. rewrite w_advects. apply v_range.
    - generalize (short_step i). lra.
  Qed.

  (** By (2.9), w' is as regular as [w] and v' are. *)
  Theorem advected_bounded : bounded (S (S m)) w.
  Proof.
    set (v'_at_feet := fun i x => Derive (v i) (foot (dt i) (fun y => f (w i y)) x)).
    set (g := fun i => gamma f (v i) (dt i) (w i)).
    assert (g_lower : forall i x, 2 / 3 <= g i x) by (intros i x; by_lemma_2_1 gamma_lower i).
    assert (continuity : forall i, continuous_everywhere (w i)).
    { intro i. by_lemma_2_1 advected_continuous i. }
    assert (period : forall i, periodic (w i)).
    { intro i. by_lemma_2_1 advected_periodic i. apply (O_periodic v_bounded). }
    assert (derivative : forall i x, is_derive (w i) x (/ g i x * v'_at_feet i x)).
    { intros i x. by_lemma_2_1 advected_derivative i. }
    assert (climb : forall k, bounded k (fun i x => / g i x * v'_at_feet i x) -> bounded (S k) w).
    { intro k. apply O_by_derivative; [| exact continuity | intro i; now apply ae_always].
      apply O_by_values; auto. exists M. split; [lra|].
      intros i x. rewrite w_advects, Rmult_1_r. apply v_range. }
    assert (inverse : forall i x, Rabs (/ g i x) <= 3 / 2).
    { intros i x. by_lemma_2_1 gamma_inverse_le i. }
    enough (all : forall k, (k <= S m)%nat -> bounded (S k) w) by auto.
    induction k as [|k IH]; intros Hk; apply climb.
    - assert (v'_continuous : forall i, continuous_everywhere (v'_at_feet i)).
      { intro i. apply (continuous_composition (Derive (v i))).
        - apply (O_continuous (O_Derive v_bounded)).
        - apply foot_continuous, continuous_composition; auto using smooth_continuous. }
      apply O_by_values.
      + intros i x. rewrite <- !(is_derive_unique _ _ _ (derivative i _)).
        now apply periodic_Derive.
      + intro i. apply continuous_product; [|apply v'_continuous].
        intro x. apply continuous_Rinv_comp; [|generalize (g_lower i x); lra].
        pose proof (continuous_composition _ _ (smooth_continuous _ (smooth_Derive f f_smooth))
          (continuity i)).
        revert x.
        change (continuous_everywhere (fun x => 1 + dt i * (Derive f (w i x) * v'_at_feet i x))).
        auto with continuity.
      + exists (3 / 2 * V). split; [lra|]. intros i x. rewrite Rmult_1_r.
        apply Rabs_mult_le; [apply inverse | apply v_slope].
    - assert (Hw : bounded (S k) w) by (apply IH; lia).
      assert (Hv' : bounded (S k) v'_at_feet).
      { apply (O_along_feet dt dt_short k _ (smooth_composition_bounded f k w f_smooth Hw)
          advected_feet_in_order _ _ (fun i => Derive (v i))); [lia|].
        exact (O_lower _ (O_Derive v_bounded) Hk). }
      apply (O_times k); [| lia | exact Hv']. apply reciprocal_bounded.
      + apply O_sum; [apply bounded_constant|].
        apply (O_forget_step dt dt_short), (O_times_step dt dt_short), (O_times k);
          [| lia | exact Hv'].
        apply smooth_composition_bounded; [now apply smooth_Derive | exact Hw].
      + intros i x. generalize (g_lower i x). lra.
      + exists (3 / 2). split; [lra|]. intros i x. rewrite Rmult_1_r. apply inverse.
  Qed.
End Families.

(** Lemma 2.1, with [L] and [V] for the paper's two seminorms. *)
Theorem advection_is_well_defined s f v dt L V :
  (2 <= s)%nat -> smooth f -> sobolev s v -> 0 < L -> 0 < V ->
  (forall y, Rabs (Derive f y) <= L) -> (forall x, Rabs (Derive v x) <= V) ->
  0 < dt <= 1 -> dt * L * V <= 1 / 3 ->
  exists w, advects f dt v w /\ sobolev s w /\
    (forall other, advects f dt v other -> forall x, other x = w x) /\
    (forall y, exists! x, x - dt * f (w x) = y).
Proof.
  intros s_large f_smooth Hv L_positive V_positive f_slope v_slope dt_short short_step.
  destruct s as [|[|m]]; [lia ..|]. pose proof (sobolev_differentiable m v Hv) as derivable.
  assert (v_bounded : bounded (S (S m)) (fun _ : unit => v)).
  { apply (O_weaken (L2 v + seminorm (S (S m)) v + 1) (fun _ => L2 v + seminorm (S (S m)) v)).
    - apply O_by_ends; [easy | intro; lra].
    - generalize (L2_nonneg v) (seminorm_nonneg (S (S m)) v). lra.
    - intro. lra. }
  destruct (O_values v_bounded) as (M & M_positive & v_range).
  rewrite Rmult_1_r in v_range. specialize (v_range tt).
  destruct (advected_exists f v dt M) as [w w_advects]; auto. exists w. split; [|split; [|split]].
  - exact w_advects.
  - refine (O_sobolev (advected_bounded f m (fun _ => dt) _ (fun _ => w) M V L _ _ v_bounded
      _ _ _ _ _ _ _ _) tt); auto.
  - apply (advected_unique f v dt M V L); auto; lra.
  - apply (each_point_is_one_foot f v dt M V L); auto; lra.
Qed.
