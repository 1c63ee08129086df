(** * Compositions: Lemmas A.2, A.3 and A.4

    A smooth function of a bounded family is bounded, and Lipschitz (Lemma A.2). Following the
    feet [x - dt * a x] costs a factor 1 + C dt (Lemma A.3), and moving the feet costs dt times
    the change in [a] (Lemma A.4). The paper uses Faà di Bruno's formula. Here each estimate is an
    induction on the order, by the chain rule and the product estimate. *)

From SL Require Export Families.

(** ** The feet of one step *)

(** X^1 [a], of Section 2.1. *)
Definition foot (dt : R) (a : R -> R) (x : R) := x - dt * a x.

Lemma foot_derivative dt a x : ex_derive a x -> is_derive (foot dt a) x (1 - dt * Derive a x).
Proof.
  intros Ha. apply derive_difference; [apply (is_derive_id x)|].
  now apply is_derive_scal, Derive_correct.
Qed.

Lemma foot_continuous dt a : continuous_everywhere a -> continuous_everywhere (foot dt a).
Proof. unfold foot. auto with continuity. Qed.

Lemma periodic_along_feet dt a v : periodic a -> periodic v -> periodic (fun x => v (foot dt a x)).
Proof. intros Ha Hv x. unfold foot. rewrite Ha, <- (Hv (x - dt * a x)). f_equal. ring. Qed.

Lemma foot_rises dt a c :
  differentiable a -> (forall x, Rabs (dt * Derive a x) <= c) -> c <= 1 / 2 ->
  forall x y, x < y -> foot dt a x < foot dt a y.
Proof.
  intros Ha slope small x y Hxy.
  assert (lipschitz : Rabs (dt * a y - dt * a x) <= c * Rabs (y - x)).
  { apply (increment_le (fun z => dt * a z) (fun z => dt * Derive a z)).
    intros z _. split; [now apply is_derive_scal, Derive_correct | apply slope]. }
  rewrite (Rabs_pos_eq (y - x)) in lipschitz by lra.
  apply Rabs_le_between in lipschitz. unfold foot. nra.
Qed.

(** (A.40), by a change of variables whose Jacobian is at least 1 - c. *)
Lemma L2_along_feet dt a v c :
  sobolev 1 a -> differentiable a -> (forall x, Rabs (dt * Derive a x) <= c) -> c <= 1 / 2 ->
  sobolev 0 v -> L2 (fun x => v (foot dt a x)) <= (1 + c) * L2 v.
Proof.
  intros (a_periodic & a_continuous & _ & _ & a'_piecewise) Ha slope small [v_periodic Hv].
  pose proof (foot_rises dt a c Ha slope small) as rises.
  assert (c_nonneg : 0 <= c) by (generalize (slope 0) (Rabs_pos (dt * Derive a 0)); lra).
  set (w := fun x => v (foot dt a x)).
  assert (Hw : piecewise_continuous w).
  { apply (piecewise_composition (foot dt a)); auto using foot_continuous. }
  assert (substituted : RInt (fun x => w x ^ 2 * (1 - dt * Derive a x)) 0 1 = L2 v ^ 2 :> R).
  { unfold w. rewrite (change_of_variables (fun y => v y ^ 2) (foot dt a));
      auto using foot_derivative with piecewise.
    replace (foot dt a 1) with (foot dt a 0 + 1)
      by (unfold foot; rewrite <- (a_periodic 0), Rplus_0_l; ring).
    rewrite integral_over_any_period, L2_squared; auto with piecewise.
    intro x. now rewrite v_periodic. }
  assert (jacobian : (1 - c) * L2 w ^ 2 <= L2 v ^ 2).
  { rewrite <- substituted, L2_squared, <- integral_scale by auto with piecewise.
    apply RInt_le; [lra | auto with piecewise | auto 6 with piecewise |].
    intros x _. generalize (proj1 (Rabs_le_between _ _) (slope x)) (pow2_ge_0 (w x)). nra. }
  apply le_by_squares; [generalize (L2_nonneg v); nra|].
  assert (factor : 1 <= (1 + c) ^ 2 * (1 - c)) by nra.
  rewrite Rpow_mult_distr. generalize (pow2_ge_0 (L2 w)) (pow2_ge_0 (1 + c)). nra.
Qed.

Section Families.
  Context {case : Type}.
  Implicit Types (r : case -> R) (a b v : case -> R -> R).

  (** ** Lemma A.2: smooth functions of a family *)

  Lemma values_of_composition F a :
    continuous_everywhere F -> values_bounded a -> values_bounded (fun i x => F (a i x)).
  Proof.
    intros HF (M & _ & range). destruct (continuous_bounded F (M * 1) HF) as (B & positive & bound).
    exists B. split; [exact positive|]. intros i x. rewrite Rmult_1_r. apply bound, range.
  Qed.

  Lemma composition_ae_derivative F a m r :
    smooth F -> is_O (S m) r a ->
    forall i, ae_derivative (fun x => F (a i x)) (fun x => Derive F (a i x) * Derive (a i) x).
  Proof.
    intros HF Ha i. apply (ae_imp _ _ (O_ae_derivative Ha i)). intros x at_a.
    apply derive_composition; [now apply Derive_correct, smooth_differentiable | exact at_a].
  Qed.

  Theorem smooth_composition_bounded F m a :
    smooth F -> bounded (S m) a -> bounded (S m) (fun i x => F (a i x)).
  Proof.
    intros HF Ha.
    assert (continuity :
      forall G, smooth G -> forall i, continuous_everywhere (fun x => G (a i x))).
    { intros G HG i. apply continuous_composition; [now apply smooth_continuous|].
      apply (O_continuous Ha). }
    assert (values : forall G, smooth G -> values_bounded (fun i x => G (a i x))).
    { intros G HG.
      apply values_of_composition; [now apply smooth_continuous | apply (O_values Ha)]. }
    assert (base : forall G, smooth G -> bounded 0 (fun i x => G (a i x))).
    { intros G HG. apply O_by_values; [| now apply continuity | now apply values].
      intros i x. now rewrite (O_periodic Ha). }
    enough (all : forall k G, (k <= S m)%nat -> smooth G -> bounded k (fun i x => G (a i x)))
      by auto.
    induction k as [|k IH]; intros G Hk HG; [now apply base|].
    apply (O_by_derivative _ _ _ _ (base G HG) (continuity G HG)
      (composition_ae_derivative G a m _ HG Ha)).
    apply (O_slower (fun _ => 1 * 1)); [|intro; lra]. apply smooth_Derive in HG.
    apply O_product; [apply IH; auto; lia | now apply values |].
    apply (O_lower k (O_Derive Ha)). lia.
  Qed.

  Lemma smooth_composition_tame F a : smooth F -> tame a -> tame (fun i x => F (a i x)).
  Proof. intros HF Ha k. apply (O_lower k (smooth_composition_bounded F k a HF (Ha _))). lia. Qed.

  Lemma smooth_difference_L2 F m r a b :
    smooth F -> bounded (S m) a -> bounded (S m) b -> is_O 0 r (fun i x => a i x - b i x) ->
    is_O 0 r (fun i x => F (a i x) - F (b i x)).
  Proof.
    intros HF Ha Hb gap.
    destruct (O_values Ha) as (A & ? & a_range), (O_values Hb) as (B & ? & b_range).
    destruct (continuous_bounded (Derive F) (A + B)) as (L & positive & slope).
    { now apply smooth_continuous, smooth_Derive. }
    pose proof (O_difference _ _ _ _ (smooth_composition_bounded F m a HF Ha)
      (smooth_composition_bounded F m b HF Hb)) as member.
    apply (O_dominated L _ _ _ gap positive (O_periodic member) (O_piecewise member)).
    intros i x. generalize (a_range i x) (b_range i x). intros.
    apply (lipschitz_in_range F _ L (smooth_differentiable F HF) slope); lra.
  Qed.

  (** F(a)' - F(b)' = (F'(a) - F'(b)) a' + F'(b) (a - b)'. *)
  Theorem smooth_difference m a b :
    bounded (S (S m)) a -> bounded (S (S m)) b ->
    forall k F r, (k <= S (S m))%nat -> smooth F -> is_O k r (fun i x => a i x - b i x) ->
    is_O k r (fun i x => F (a i x) - F (b i x)).
  Proof.
    intros Ha Hb. induction k as [|k IH]; intros F r Hk HF gap.
    { now apply smooth_difference_L2 with (S m). }
    pose proof (smooth_Derive F HF) as HF'.
    apply O_by_derivative with (fun i x =>
      Derive (a i) x * (Derive F (a i x) - Derive F (b i x)) +
      Derive F (b i x) * Derive (fun y => a i y - b i y) x).
    - apply smooth_difference_L2 with (S m); auto. apply (O_lower 0 gap). lia.
    - intro i. apply continuous_difference.
      + apply (O_continuous (smooth_composition_bounded F _ a HF Ha)).
      + apply (O_continuous (smooth_composition_bounded F _ b HF Hb)).
    - intro i. apply (ae_imp2 _ _ _ (composition_ae_derivative F a _ _ HF Ha i)
        (composition_ae_derivative F b _ _ HF Hb i)).
      intros x at_a at_b.
      apply (derive_up_to_algebra _ _ _ _ (derive_difference _ _ _ _ _ at_a at_b)).
      rewrite Derive_minus; [ring | apply (O_differentiable Ha) | apply (O_differentiable Hb)].
    - apply O_sum.
      + apply (O_times m); [apply (O_Derive Ha) | lia |].
        apply IH; [lia | exact HF' | apply (O_lower k gap); lia].
      + apply (O_times (S m)); [now apply smooth_composition_bounded | lia | apply (O_Derive gap)].
  Qed.

  (** ** Lemma A.3: a family along the feet *)

  Variable dt : case -> R.
  Hypothesis dt_short : forall i, 0 < dt i <= 1.

  (** The slopes of [a] are bounded, and so small beside 1 / dt that the feet do not cross. *)
  Definition feet_in_order a := exists L, 0 < L /\ forall i,
    differentiable (a i) /\ (forall x, Rabs (Derive (a i) x) <= L) /\ dt i * L <= 1 / 2.

  Section Feet.
    Variables (m : nat) (a : case -> R -> R).
    Hypothesis a_bounded : bounded (S m) a.
    Hypothesis in_order : feet_in_order a.

    Let along v i x := v i (foot (dt i) (a i) x).

    Lemma step_times_slope i L :
      (forall x, Rabs (Derive (a i) x) <= L) -> forall x, Rabs (dt i * Derive (a i) x) <= dt i * L.
    Proof.
      intros slope x. apply Rabs_mult_le; [|apply slope].
      generalize (dt_short i). intro. rewrite Rabs_pos_eq; lra.
    Qed.

    Lemma feet_rise i x y : x < y -> foot (dt i) (a i) x < foot (dt i) (a i) y.
    Proof.
      destruct in_order as (L & _ & slopes). destruct (slopes i) as (? & slope & ?).
      apply foot_rises with (dt i * L); auto using step_times_slope.
    Qed.

    Lemma feet_continuous i : continuous_everywhere (foot (dt i) (a i)).
    Proof. apply foot_continuous, (O_continuous a_bounded). Qed.

    Theorem L2_growth_along_feet :
      exists L, 0 < L /\ forall i g, sobolev 0 g ->
      L2 (fun x => g (foot (dt i) (a i) x)) <= (1 + dt i * L) * L2 g.
    Proof.
      destruct in_order as (L & positive & slopes). exists L. split; [exact positive|].
      intros i g Hg. destruct (slopes i) as (? & slope & ?).
      apply L2_along_feet; auto using step_times_slope.
      apply (sobolev_le 1 (S m)); [lia | apply (O_sobolev a_bounded)].
    Qed.

    Lemma along_feet_order_0 r v : is_O 0 r v -> is_O 0 r (along v).
    Proof.
      intros Hv. destruct L2_growth_along_feet as (L & ? & growth).
      pose proof Hv as (C & ? & bound). apply O_by_L2 with ((1 + L) * C); [nra | intro i ..].
      - apply periodic_along_feet; [apply (O_periodic a_bounded) | apply (O_periodic Hv)].
      - apply (piecewise_composition _ (feet_continuous i) (feet_rise i)), (O_piecewise Hv).
      - destruct (bound i) as [member norms]. eapply Rle_trans; [apply (growth i _ member)|].
        rewrite Rmult_assoc. generalize (dt_short i). intro.
        apply Rmult_le_compat; [nra | apply L2_nonneg | nra | now apply (norms 0%nat)].
    Qed.

    (** (v(X))' = v'(X) + dt * slip v. *)
    Let slip v i x := - Derive (a i) x * Derive (v i) (foot (dt i) (a i) x).

    Lemma along_feet_ae_derivative k r v :
      is_O (S k) r v -> forall i,
      ae_derivative (along v i) (fun x => along (fun i => Derive (v i)) i x + dt i * slip v i x).
    Proof.
      intros Hv i. destruct in_order as (L & _ & slopes).
      apply (ae_imp _ _
        (ae_composition _ (feet_continuous i) (feet_rise i) _ (O_ae_derivative Hv i))).
      intros x at_foot. eapply derive_up_to_algebra.
      - apply (derive_composition (v i)); [exact at_foot | apply foot_derivative, slopes].
      - unfold along, slip. ring.
    Qed.

    Lemma slip_estimate k r v :
      (k <= m)%nat -> is_O k r (along (fun i => Derive (v i))) ->
      is_O k (fun i => dt i * r i) (fun i x => dt i * slip v i x).
    Proof.
      intros Hk Hv'. apply (O_times_step dt dt_short).
      apply (O_slower (fun i => 1 * r i)); [|intro; lra].
      apply (O_ext (fun i x => -1 * (Derive (a i) x * along (fun i => Derive (v i)) i x)));
        [|intros; unfold slip, along; ring].
      apply O_multiple, O_product; [exact (O_lower k (O_Derive a_bounded) Hk) | | exact Hv'].
      destruct in_order as (L & positive & slopes). exists L. split; [exact positive|].
      intros i x. rewrite Rmult_1_r. apply slopes.
    Qed.

    Theorem O_along_feet k r v : (k <= S m)%nat -> is_O k r v -> is_O k r (along v).
    Proof.
      revert v. induction k as [|k IH]; intros v Hk Hv; [now apply along_feet_order_0|].
      assert (Hv' : is_O k r (along (fun i => Derive (v i)))) by (apply IH, (O_Derive Hv); lia).
      eapply O_by_derivative; [| | exact (along_feet_ae_derivative k r v Hv) |].
      - apply along_feet_order_0, (O_lower 0 Hv). lia.
      - intro i. apply (continuous_composition (v i));
          [apply (O_continuous Hv) | apply feet_continuous].
      - apply O_sum; [exact Hv'|].
        apply (O_forget_step dt dt_short), slip_estimate; [lia | exact Hv'].
    Qed.

    (** Each seminorm grows by dt times the whole norm, at most. *)
    Theorem seminorm_growth_along_feet k r v :
      (k <= S m)%nat -> is_O k r v ->
      exists C, 0 < C /\ forall i, seminorm k (along v i) <= seminorm k (v i) + C * (dt i * r i).
    Proof.
      revert v. induction k as [|k IH]; intros v Hk Hv.
      - destruct L2_growth_along_feet as (L & ? & growth), Hv as (C & ? & bound).
        exists (L * C). split; [nra|]. intro i. destruct (bound i) as [member norms].
        generalize (growth i _ member) (norms 0%nat (le_n 0)).
        assert (0 < dt i * L) by (generalize (dt_short i); nra).
        change (seminorm 0 ?g) with (L2 g). unfold along. nra.
      - pose proof (O_Derive Hv) as Hv'.
        assert (main : is_O k r (along (fun i => Derive (v i)))) by (apply O_along_feet; auto; lia).
        destruct (IH _ ltac:(lia) Hv') as (A & ? & main_growth).
        destruct (slip_estimate k r v ltac:(lia) main) as (B & ? & slip_bound).
        exists (A + B). split; [lra|]. intro i. destruct (slip_bound i) as [member slip_norms].
        rewrite (seminorm_by_derivative k _ _ (along_feet_ae_derivative k r v Hv i))
          by apply (sobolev_sum k _ _ (O_sobolev main i) member).
        eapply Rle_trans; [apply (seminorm_triangle k _ _ (O_sobolev main i) member)|].
        rewrite seminorm_succ. generalize (main_growth i) (slip_norms k (le_n k)). lra.
    Qed.
  End Feet.

  (** ** Lemma A.4: a tame family along two sets of feet *)

  Section TwoFeet.
    Variables (m : nat) (a b : case -> R -> R).
    Hypothesis a_bounded : bounded (S (S m)) a.
    Hypothesis b_bounded : bounded (S (S m)) b.
    Hypothesis in_order : feet_in_order b.

    Let moved v i x := v i (foot (dt i) (a i) x) - v i (foot (dt i) (b i) x).

    Lemma moved_continuous v : tame v -> forall i, continuous_everywhere (moved v i).
    Proof.
      intros Hv i. pose proof (O_continuous (Hv 1%nat) i).
      apply continuous_difference; apply (continuous_composition (v i)); auto;
        apply foot_continuous.
      - apply (O_continuous a_bounded).
      - apply (O_continuous b_bounded).
    Qed.

    Lemma moving_feet_order_0 r v :
      tame v -> is_O 0 r (fun i x => a i x - b i x) -> is_O 0 (fun i => dt i * r i) (moved v).
    Proof.
      intros Hv gap. destruct (tame_values (tame_Derive Hv)) as (L & positive & slope).
      apply (O_dominated L _ _ _ (O_times_step dt dt_short _ _ _ gap) positive); intro i.
      - intro x. unfold moved.
        rewrite (periodic_along_feet _ _ _ (O_periodic a_bounded i) (O_periodic (Hv 0%nat) i)).
        now rewrite (periodic_along_feet _ _ _ (O_periodic b_bounded i) (O_periodic (Hv 0%nat) i)).
      - now apply continuous_piecewise, moved_continuous.
      - intro x. eapply Rle_trans;
          [apply (lipschitz_by_slope _ _ (tame_differentiable Hv i) (slope i))|].
        rewrite Rabs_minus_sym. right. do 2 f_equal. unfold foot. ring.
    Qed.

    Theorem O_moving_feet k r v :
      (k <= S (S m))%nat -> tame v -> is_O k r (fun i x => a i x - b i x) ->
      is_O k (fun i => dt i * r i) (moved v).
    Proof.
      revert v. induction k as [|k IH]; intros v Hk Hv gap; [now apply moving_feet_order_0|].
      set (v' := fun i => Derive (v i)). assert (Hv' : tame v') by now apply tame_Derive.
      assert (moved' : is_O k (fun i => dt i * r i) (moved v')).
      { apply IH; [lia | exact Hv' | apply (O_lower k gap); lia]. }
      apply O_by_derivative with (fun i x =>
        moved v' i x - dt i * (Derive (a i) x * moved v' i x) -
        dt i * (v' i (foot (dt i) (b i) x) * Derive (fun y => a i y - b i y) x)).
      - apply moving_feet_order_0; [exact Hv | apply (O_lower 0 gap); lia].
      - now apply moved_continuous.
      - intro i. apply ae_always. intro x.
        pose proof (O_differentiable a_bounded i x). pose proof (O_differentiable b_bounded i x).
        pose proof (tame_differentiable Hv i).
        rewrite Derive_minus by assumption. unfold moved, v', foot.
        auto_derive; [auto 6 | unfold Rminus; change (fun y => ?g y) with g; ring].
      - apply O_difference; [apply O_difference|].
        + exact moved'.
        + apply (O_forget_step dt dt_short), (O_times_step dt dt_short).
          apply (O_times m); [apply (O_Derive a_bounded) | lia | exact moved'].
        + apply (O_times_step dt dt_short), (O_times m); [| lia | apply (O_Derive gap)].
          apply (O_along_feet (S m) b b_bounded in_order); [lia | apply Hv'].
    Qed.
  End TwoFeet.
End Families.
